using System;

namespace SailNode.Firmware.Link;

/// <summary>Little-endian numbers in byte arrays.</summary>
public static class Bytes
{
    public static int UInt16At(byte[] data, int at) => data[at] | (data[at + 1] << 8);

    public static int Int32At(byte[] data, int at) => data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);

    public static long Int64At(byte[] data, int at)
    {
        // A mask for the low half would be an unsigned constant, which nanoCLR treats differently.
        long low = Int32At(data, at);
        long high = Int32At(data, at + 4);
        return ((high - (low >> 63)) << 32) + low;
    }

    /// <returns>The position after the number.</returns>
    internal static int Put16(byte[] data, int at, int value)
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

    /// <returns>The position after the number.</returns>
    public static int Put64(byte[] data, int at, long value) => Put32(data, Put32(data, at, (int)value), (int)(value >> 32));

    /// <returns>The position after the bytes.</returns>
    public static int Put(byte[] data, int at, byte[] source, int from, int count)
    {
        Array.Copy(source, from, data, at, count);
        return at + count;
    }

    /// <summary>Writes as much of a text as fits.</summary>
    /// <returns>The position after it.</returns>
    internal static int PutAscii(byte[] data, int at, string text)
    {
        for (int i = 0; i < text.Length && at < data.Length; i++)
        {
            data[at++] = (byte)text[i];
        }

        return at;
    }

    /// <summary>Takes the same time wherever the two differ.</summary>
    public static bool AreEqual(byte[] data, int at, byte[] expected, int count)
    {
        int difference = 0;
        for (int i = 0; i < count; i++)
        {
            difference |= data[at + i] ^ expected[i];
        }

        return difference == 0;
    }

    public static byte[] Slice(byte[] data, int at, int count)
    {
        var slice = new byte[count];
        Array.Copy(data, at, slice, 0, count);
        return slice;
    }
}
