using System.Globalization;
using System.IO.Compression;

namespace SailNode.Recordings;

/// <summary>Writes samples as the CSV that every command reads.</summary>
internal static class RecordingWriter
{
    /// <param name="path">Compressed if it ends in <c>.gz</c>.</param>
    /// <param name="samples">Written as they come; the file appears when they end.</param>
    public static void Save(string path, IEnumerable<Sample> samples) => AtomicFile.Write(path, stream =>
    {
        bool isCompressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using var text = new StreamWriter(isCompressed ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : stream, leaveOpen: !isCompressed) { NewLine = "\n" };
        text.WriteLine("t,ax,ay,az,gx,gy,gz,label");
        foreach ((double time, var a, var g, string label) in samples)
        {
            // The apostrophe keeps a spreadsheet from running a label as a formula; the reader drops it.
            string safe = label is ['=' or '+' or '-' or '@', ..] ? $"'{label}" : label;
            string cell = safe.AsSpan().ContainsAny(",\"") ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
            text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{time:F2},{a.X:F4},{a.Y:F4},{a.Z:F4},{g.X:F2},{g.Y:F2},{g.Z:F2},{cell}"));
        }
    });
}
