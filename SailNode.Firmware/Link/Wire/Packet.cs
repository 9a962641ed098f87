using System;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Link.Wire;

/// <summary>The header and MAC around every body, for both ends. docs/protocol.md gives each byte.</summary>
public static class Packet
{
    public const int Version = 1;
    public const int BodyAt = 14;
    internal const int MacBytes = 16;
    public const int Overhead = BodyAt + MacBytes;

    /// <summary>With its CRC, the longest packet still needs only one byte of stuffing on a UART.</summary>
    public const int MaxBytes = 249;
    public const int MaxBodyBytes = MaxBytes - Overhead;
    public const int NonceBytes = 16;
    public const int SaltBytes = 16;

    public static bool HasValidLength(int length) => length >= Overhead && length <= MaxBytes;

    public static PacketType TypeOf(byte[] packet) => (PacketType)packet[1];

    public static bool IsFromHub(byte[] packet) => packet[1] >= 0x80;

    public static int NodeOf(byte[] packet) => Bytes.Int32At(packet, 2);

    public static int SessionOf(byte[] packet) => Bytes.Int32At(packet, 6);

    public static int CounterOf(byte[] packet) => Bytes.Int32At(packet, 10);

    public static byte[] BodyOf(byte[] packet) => Bytes.Slice(packet, BodyAt, packet.Length - Overhead);

    public static byte[] Seal(ICryptography cryptography, byte[] key, PacketType type, int node, int session, int counter, byte[] body, int length)
    {
        var signed = new byte[BodyAt + length];
        signed[0] = Version;
        signed[1] = (byte)type;
        Bytes.Put32(signed, 2, node);
        Bytes.Put32(signed, 6, session);
        Bytes.Put32(signed, 10, counter);
        Array.Copy(body, 0, signed, BodyAt, length);

        var packet = new byte[signed.Length + MacBytes];
        Array.Copy(signed, 0, packet, 0, signed.Length);
        Array.Copy(cryptography.Mac(key, signed), 0, packet, signed.Length, MacBytes);
        return packet;
    }

    public static bool IsAuthentic(ICryptography cryptography, byte[] key, byte[] packet)
    {
        int signed = packet.Length - MacBytes;
        return Bytes.AreEqual(packet, signed, cryptography.Mac(key, Bytes.Slice(packet, 0, signed)), MacBytes);
    }

    /// <summary>The message starts with 0, as no packet does, so no MAC on the wire gives away part of a key.</summary>
    public static byte[] SessionKey(ICryptography cryptography, byte[] nodeKey, int session, byte[] salt)
    {
        var message = new byte[5 + SaltBytes];
        Bytes.Put(message, Bytes.Put32(message, 1, session), salt, 0, SaltBytes);
        return cryptography.Mac(nodeKey, message);
    }
}
