namespace SailNode.Recordings.Files;

/// <summary>CRC-32 over data that arrives in pieces.</summary>
internal sealed class ZipChecksum
{
    private static readonly uint[] Table =
        [.. Enumerable.Range(0, 256).Select(value => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)))];

    public uint Value { get; private set; }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        uint crc = ~Value;
        foreach (byte next in bytes)
        {
            crc = (crc >> 8) ^ Table[(byte)(crc ^ next)];
        }

        Value = ~crc;
    }
}
