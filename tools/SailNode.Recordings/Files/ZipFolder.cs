using System.Collections.Concurrent;
using System.IO.Compression;

namespace SailNode.Recordings.Files;

/// <summary>Reads the files of a zip in place. Nothing is written to disk.</summary>
internal sealed class ZipFolder
{
    private const int FewFiles = 64;

    private readonly string _path;

    // An archive serves one thread at a time, and opening one lists all its files: a long list is worth keeping.
    private readonly ConcurrentBag<ZipArchive> _idle = [];

    private ZipFolder(string path) => _path = path;

    public static bool IsZip(string path)
    {
        using var start = new PeekStream(InputFile.OpenOnDisk(path), path);
        return start.Head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];
    }

    public static List<InputFile> FilesOf(string path)
    {
        var zip = new ZipFolder(path);
        using ZipArchive archive = zip.OpenArchive();
        if (archive.Entries.Count > Limits.FilesInZip)
        {
            throw new InputException(path, $"holds more than the limit of {Limits.FilesInZip:N0} files");
        }

        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
        {
            throw new InputException(path, "is a spreadsheet or a document; save or export it as CSV");
        }

        long unpacked = archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, Limits.UnpackedBytes + 1));
        PeekStream.CheckUnpackedSize(path, unpacked, new FileInfo(path).Length);
        return
        [
            .. archive.Entries.Index()
                .Select(entry => (entry.Index, Parts: entry.Item.FullName.Split('/', '\\')))
                .Where(entry => entry.Parts[^1].Length > 0 && !entry.Parts.Any(part => part != "." && Folder.IsHidden(part)))
                .Select(entry => new InputFile(Path.Join([path, .. entry.Parts.Where(part => part != ".")]), () => zip.Open(entry.Index))),
        ];
    }

    private ZipArchive OpenArchive()
    {
        FileStream stream = InputFile.OpenOnDisk(_path);
        try
        {
            var archive = new ZipArchive(new BufferedStream(stream), ZipArchiveMode.Read);
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            stream.Dispose();
            throw new InputException(_path, "the zip file is cut off or damaged");
        }
    }

    private EntryStream Open(int index)
    {
        ZipArchive archive = _idle.TryTake(out ZipArchive? idle) ? idle : OpenArchive();
        ZipArchiveEntry entry = archive.Entries[index];
        try
        {
            return entry.IsEncrypted ? throw new InvalidDataException() : new EntryStream(entry, this);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            archive.Dispose();
            throw new InputException(_path, $"{entry.FullName} is damaged, encrypted or packed in an unusual way; unpack the zip first");
        }
    }

    private void Release(ZipArchive archive)
    {
        if (archive.Entries.Count <= FewFiles)
        {
            archive.Dispose();
        }
        else
        {
            _idle.Add(archive);
        }
    }

    /// <summary>Checks the entry's checksum, which <see cref="ZipArchive"/> leaves to its caller.</summary>
    private sealed class EntryStream(ZipArchiveEntry entry, ZipFolder zip) : ForwardStream(entry.Open())
    {
        private readonly ZipChecksum _checksum = new();
        private bool _released;

        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer);
            _checksum.Append(buffer[..count]);
            return count == 0 && !buffer.IsEmpty && _checksum.Value != entry.Crc32 ? throw new InvalidDataException() : count;
        }

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            if (disposing && !_released)
            {
                _released = true;
                zip.Release(entry.Archive);
            }
        }
    }
}
