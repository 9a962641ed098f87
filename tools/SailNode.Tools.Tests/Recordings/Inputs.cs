using System.IO.Compression;
using System.Text;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Recordings;

/// <summary>Writes files for one test, reads them back, and keeps the warnings.</summary>
internal sealed class Inputs : IDisposable
{
    private readonly Scratch _scratch = new();

    public List<string> Warnings { get; } = [];

    public string this[string name] => _scratch[name];

    public static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(IEnumerable<(string Name, string Text)> files, CompressionLevel level = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return packed.ToArray();
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    public IReadOnlyList<Recording> Find(ReadOptions? options, params string[] paths) => RecordingFinder.Find(paths, (options ?? new ReadOptions()) with { Warn = Warnings.Add });

    public Sample[] Read(string path, ReadOptions? options = null) => [.. Find(options, path).Single().Tracks.Single().Read()];

    public Sample[] ReadText(string text, ReadOptions? options = null) => Read(Write("r0.csv", text), options);

    /// <summary>Asserts exactly one warning, which holds every given part.</summary>
    public void AssertWarned(params string[] parts)
    {
        Assert.HasCount(1, Warnings, string.Join('\n', Warnings));
        Array.ForEach(parts, part => Assert.Contains(part, Warnings[0]));
    }

    public void AssertQuiet() => Assert.IsEmpty(Warnings, string.Join('\n', Warnings));

    public void Dispose() => _scratch.Dispose();
}
