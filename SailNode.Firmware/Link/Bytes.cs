using System;

namespace SailNode.Firmware.Link;

/// <summary>Little-endian numbers in byte arrays.</summary>
public static class Bytes
{
    public static int UInt16At(byte[] data, int at) => data[at] | (data[at + 1] << 8);

    public static int Int32At(byte[] data, int at) => data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);

    /// <returns>The position after the number.</returns>
    public static int Put16(byte[] data, int at, int value)
    {
        data[at] = (byte)value;
        data[at + 1] = (byte)(value >> 8);
        return at + 2;
    }

    /// <returns>The position after the number.</returns>
    public static int Put32(byte[] data, int at, int value)
    {
        data[at] = (byte)value;
        data[at + 1] = (byte)(value >> 8);
        data[at + 2] = (byte)(value >> 16);
        data[at + 3] = (byte)(value >> 24);
        return at + 4;
    }

    public static byte[] Slice(byte[] data, int at, int count)
    {
        var slice = new byte[count];
        Array.Copy(data, at, slice, 0, count);
        return slice;
    }
}
