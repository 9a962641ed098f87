using System.Security.Cryptography;
using SailNode.Firmware.Ports;

namespace SailNode.Emulator.Nodes;

internal sealed class DesktopCryptography : ICryptography
{
    public byte[] Mac(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public void FillRandom(byte[] buffer) => RandomNumberGenerator.Fill(buffer);
}
