using System.IO.Compression;

namespace SailNode.Recordings.Files;

/// <summary>A file on disk or in a zip, which can be opened any number of times and from any thread.</summary>
/// <param name="Path">For messages; a zip counts as a folder.</param>
/// <param name="OpenStored">Gives the bytes as they are stored, from the start.</param>
internal sealed record InputFile(string Path, Func<Stream> OpenStored)
{
    // Without this switch, a gzip file that is cut off simply ends early.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>The name without its extension and any <c>.gz</c>.</summary>
    public string Stem => System.IO.Path.GetFileNameWithoutExtension(PlainName);

    /// <summary>In lower case, with its dot, and ignoring <c>.gz</c>.</summary>
    public string Extension => System.IO.Path.GetExtension(PlainName).ToLowerInvariant();

    private string PlainName => Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;

    public static InputFile OnDisk(string path) => new(path, () => OpenOnDisk(path));

    public static FileStream OpenOnDisk(string path)
    {
        FileStream stream;
        try
        {
            // A logger or a spreadsheet may still have the file open.
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, error is UnauthorizedAccessException ? "no permission to read it" : $"cannot be read: {error.Message}");
        }

        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new InputException(path, "is a pipe or a device, and a recording is read more than once; save it to a file first");
        }

        return stream;
    }

    /// <summary>The content, unpacked if its first bytes say gzip, whatever its name.</summary>
    public PeekStream Open()
    {
        var stored = new PeekStream(OpenStored(), Path);
        return stored.Head is [0x1F, 0x8B, ..] ? new PeekStream(new GZipStream(stored, CompressionMode.Decompress), Path, packed: stored) : stored;
    }
}
