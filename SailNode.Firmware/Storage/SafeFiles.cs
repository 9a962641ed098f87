using SailNode.Dsp;
using SailNode.Firmware.Link;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Storage;

/// <summary>
/// Files that end in a CRC-32, replaced whole or not at all. The new content goes to a draft first,
/// so whenever the power fails, either the draft or the file is intact.
/// </summary>
public static class SafeFiles
{
    public const int ChecksumBytes = 4;
    private const string DraftSuffix = ".new";

    /// <summary>Fills in the last four bytes.</summary>
    public static void Seal(byte[] file) => Bytes.Put32(file, file.Length - ChecksumBytes, Crc32.Of(file, 0, file.Length - ChecksumBytes));

    internal static bool IsIntact(byte[] file) =>
        file.Length > ChecksumBytes && Bytes.Int32At(file, file.Length - ChecksumBytes) == Crc32.Of(file, 0, file.Length - ChecksumBytes);

    /// <summary>The latest content, which the caller still has to check; null when there is none.</summary>
    public static byte[]? Read(IStorage storage, string name)
    {
        byte[]? draft = storage.Read(name + DraftSuffix);
        if (draft == null || !IsIntact(draft))
        {
            return storage.Read(name);
        }

        TryPromote(storage, name, draft);
        return draft;
    }

    /// <returns>True when <see cref="Read"/> will give the new content, false when it will give the old.</returns>
    public static bool TryWrite(IStorage storage, string name, byte[] file)
    {
        // A draft that was left behind may be the only intact copy.
        byte[]? earlier = storage.Read(name + DraftSuffix);
        if (earlier != null && IsIntact(earlier) && !TryPromote(storage, name, earlier))
        {
            return false;
        }

        if (!storage.TryWrite(name + DraftSuffix, file))
        {
            storage.Delete(name + DraftSuffix);
            return false;
        }

        TryPromote(storage, name, file);
        return true;
    }

    private static bool TryPromote(IStorage storage, string name, byte[] draft)
    {
        if (!storage.TryWrite(name, draft))
        {
            return false;
        }

        storage.Delete(name + DraftSuffix);
        return true;
    }
}
