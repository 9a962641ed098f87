using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Models;

/// <summary>
/// Checks a model file and reads it from front to back. Every number is read with its allowed range and
/// every array against the bytes that are left, so no file can cause a large allocation.
/// </summary>
public sealed class ModelReader
{
    public const int Magic = 'S' | ('A' << 8) | ('I' << 16) | ('L' << 24);
    public const int FormatVersion = 1;
    public const int HeaderBytes = 10;
    public const int ChecksumBytes = 4;
    internal const int MaxLabels = 32;

    private readonly byte[] _file;
    private readonly int _end;
    private int _position;

    /// <exception cref="ModelException">The file is not a whole, undamaged model of a known version.</exception>
    public ModelReader(byte[] file)
    {
        _file = file;
        _end = file.Length - ChecksumBytes;
        CheckEnvelope();
        Kind = (ModelKind)file[5];
        _position = HeaderBytes;
        Labels = new Label[ReadByte(0, MaxLabels)];
        for (int i = 0; i < Labels.Length; i++)
        {
            int code = ReadByte(0, Label.MaxCode);
            Labels[i] = new Label(code, ReadBytes(ReadByte(1, Label.MaxNameBytes)));
        }
    }

    public ModelKind Kind { get; }

    public Label[] Labels { get; }

    /// <summary>The CRC-32 at the file's end, which also serves to tell models apart.</summary>
    public int Checksum => Int32At(_end);

    /// <summary>Refuses the model unless its parts fit each other.</summary>
    public static void Require(bool isConsistent)
    {
        if (!isConsistent)
        {
            throw new ModelException("the model is damaged: its parts do not fit together");
        }
    }

    internal int ReadByte(int min, int max) => InRange(_file[Take(1)], min, max);

    internal int ReadInt16(int min, int max)
    {
        int at = Take(2);
        return InRange(((_file[at] << 16) | (_file[at + 1] << 24)) >> 16, min, max);
    }

    public int ReadInt32(int min, int max) => InRange(Int32At(Take(4)), min, max);

    public byte[] ReadBytes(int count)
    {
        int at = Take(count);
        var values = new byte[count];
        Array.Copy(_file, at, values, 0, count);
        return values;
    }

    public short[] ReadInt16s(int count, int min, int max)
    {
        Require(count >= 0 && count <= (_end - _position) / 2);
        var values = new short[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = (short)ReadInt16(min, max);
        }

        return values;
    }

    internal int[] ReadInt32s(int count, int min, int max)
    {
        Require(count >= 0 && count <= (_end - _position) / 4);
        var values = new int[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = ReadInt32(min, max);
        }

        return values;
    }

    private static int InRange(int value, int min, int max)
    {
        Require(value >= min && value <= max);
        return value;
    }

    private void CheckEnvelope()
    {
        if (_file.Length < 4 || Int32At(0) != Magic)
        {
            throw new ModelException("not a SailNode model");
        }

        if (_file.Length > 4 && _file[4] > FormatVersion)
        {
            throw new ModelException("the model has format version " + _file[4].ToString() + ", newer than this release can read; update SailNode");
        }

        if (_end < HeaderBytes || _file.Length < Int32At(6))
        {
            throw new ModelException("the model is cut off after " + _file.Length.ToString() + " bytes");
        }

        if (_file.Length != Int32At(6) || Checksum != Crc32.Of(_file, 0, _end))
        {
            throw new ModelException("the model is damaged: its checksum does not match");
        }
    }

    private int Take(int count)
    {
        Require(count >= 0 && count <= _end - _position);
        _position += count;
        return _position - count;
    }

    private int Int32At(int at) => _file[at] | (_file[at + 1] << 8) | (_file[at + 2] << 16) | (_file[at + 3] << 24);
}
