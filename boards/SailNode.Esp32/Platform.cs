using System;
using System.Security.Cryptography;
using System.Threading;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Ports;

namespace SailNode.Esp32;

/// <summary>What the runtime itself offers.</summary>
internal sealed class Platform : IClock, IHeap, ICryptography
{
    // On an ESP32, Random is the hardware generator.
    private readonly Random _random = new();

    public long Milliseconds => Environment.TickCount64;

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

    public int MeasureFreeBytes() => (int)nanoFramework.Runtime.Native.GC.Run(false);

    public byte[] Mac(byte[] key, byte[] message) => HMACSHA256.HashData(key, message);

    public void FillRandom(byte[] buffer) => _random.NextBytes(buffer);
}
