using System.Buffers.Binary;
using System.Text;
using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Recordings;

namespace SailNode.Training.Models;

/// <summary>Writes what <see cref="ModelReader"/> reads. A number that does not fit its field throws.</summary>
internal sealed class ModelWriter
{
    private readonly List<byte> _bytes = [];

    public ModelWriter(ModelKind kind, IReadOnlyList<(int Code, string Name)> labels)
    {
        WriteInt32(ModelReader.Magic);
        WriteByte(ModelReader.FormatVersion);
        WriteByte((int)kind);
        WriteInt32(0);
        WriteByte(labels.Count);
        foreach ((int code, string name) in labels)
        {
            CheckName(name);
            byte[] utf8 = Encoding.UTF8.GetBytes(name);
            WriteByte(code);
            WriteByte(utf8.Length);
            WriteBytes(utf8);
        }
    }

    /// <summary>Lets a trainer refuse a name before it spends time on training.</summary>
    public static void CheckName(string name)
    {
        if (name.Length == 0 || name.Any(char.IsControl) || Encoding.UTF8.GetByteCount(name) > Label.MaxNameBytes)
        {
            throw new InputException($"the label \"{name.ReplaceLineEndings(" ")}\" must be 1 to {Label.MaxNameBytes} bytes of text without control characters");
        }
    }

    public void WriteByte(int value) => _bytes.Add(checked((byte)value));

    public void WriteInt16(int value) => WriteBytes([(byte)checked((short)value), (byte)(value >> 8)]);

    public void WriteInt32(int value) => WriteBytes([(byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24)]);

    public void WriteBytes(ReadOnlySpan<byte> values) => _bytes.AddRange(values);

    public void WriteInt16s(IEnumerable<int> values) => values.ToList().ForEach(WriteInt16);

    public void WriteInt32s(IEnumerable<int> values) => values.ToList().ForEach(WriteInt32);

    /// <summary>The whole file, with its length and checksum.</summary>
    public byte[] Finish()
    {
        byte[] file = [.. _bytes, .. new byte[ModelReader.ChecksumBytes]];
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(ModelReader.HeaderBytes - 4), file.Length);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(_bytes.Count), Crc32.Of(file, 0, _bytes.Count));
        return file;
    }
}
