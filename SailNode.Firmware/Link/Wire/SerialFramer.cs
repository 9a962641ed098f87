using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Link.Wire;

/// <summary>
/// Packets on a UART: the packet and its CRC-32, stuffed by COBS so that they hold no zero, between two zeros.
/// The first zero ends whatever came before, such as boot text or half a frame.
/// </summary>
public sealed class SerialFramer
{
    private const int CrcBytes = 4;

    private readonly byte[] _stuffed = new byte[1 + Packet.MaxBytes + CrcBytes];
    private int _count;

    public static byte[] Frame(byte[] packet)
    {
        var frame = new byte[packet.Length + CrcBytes + 3];
        Array.Copy(packet, 0, frame, 2, packet.Length);
        int nextZero = Bytes.Put32(frame, 2 + packet.Length, Crc32.Of(packet, 0, packet.Length));
        for (int at = nextZero - 1; at > 0; at--)
        {
            if (frame[at] == 0)
            {
                frame[at] = (byte)(nextZero - at);
                nextZero = at;
            }
        }

        return frame;
    }

    /// <returns>The packet that this byte completes, or null.</returns>
    public byte[]? Add(int value)
    {
        int count = _count;
        if (value == 0)
        {
            _count = 0;
            return count <= _stuffed.Length && Packet.HasValidLength(count - 1 - CrcBytes) ? Unstuff(count) : null;
        }

        if (count < _stuffed.Length)
        {
            _stuffed[count] = (byte)value;
        }

        // One past the buffer marks a frame that is too long.
        if (count <= _stuffed.Length)
        {
            _count = count + 1;
        }

        return null;
    }

    private byte[]? Unstuff(int count)
    {
        byte[] bytes = _stuffed;
        int at = 0;
        while (at < count)
        {
            int step = bytes[at];
            bytes[at] = 0;
            at += step;
        }

        int length = count - 1 - CrcBytes;
        return at == count && Crc32.Of(bytes, 1, length) == Bytes.Int32At(bytes, 1 + length) ? Bytes.Slice(bytes, 1, length) : null;
    }
}
