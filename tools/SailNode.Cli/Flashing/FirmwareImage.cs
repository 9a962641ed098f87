using System.Buffers.Binary;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>The .pe files joined for deployment, and the native code that they expect of the runtime.</summary>
internal sealed class FirmwareImage
{
    private const int ChecksumAt = 20;

    private readonly List<byte> _bytes = [];
    private readonly Dictionary<string, uint> _checksums = [];

    public FirmwareImage(IEnumerable<string> peFiles)
    {
        foreach (string path in peFiles)
        {
            byte[] pe = File.ReadAllBytes(path);
            if (pe.Length < ChecksumAt + sizeof(uint) || !pe.AsSpan().StartsWith("NFMRK1"u8))
            {
                throw new InputException(path, "not an assembly for nanoCLR 1");
            }

            _bytes.AddRange([.. pe, .. new byte[-pe.Length & 3]]);
            if (BinaryPrimitives.ReadUInt32LittleEndian(pe.AsSpan(ChecksumAt)) is not 0 and var checksum)
            {
                _checksums[Path.GetFileNameWithoutExtension(path)] = checksum;
            }
        }
    }

    public byte[] Bytes => [.. _bytes];

    /// <summary>A phrase for each assembly that could not run on a runtime with these native checksums.</summary>
    public IReadOnlyList<string> Mismatches(IReadOnlyDictionary<string, uint> runtime) =>
    [
        .. from needed in _checksums
           where runtime.GetValueOrDefault(needed.Key) != needed.Value
           select runtime.TryGetValue(needed.Key, out uint found) ? $"{needed.Key} has checksum 0x{found:X8}, not 0x{needed.Value:X8}" : $"{needed.Key} is missing",
    ];
}
