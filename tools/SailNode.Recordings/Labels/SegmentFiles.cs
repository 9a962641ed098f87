using System.Text;
using System.Text.Json;
using SailNode.Recordings.Files;

namespace SailNode.Recordings.Labels;

/// <summary>The SensiML label files (<c>.dai</c>) that lie beside the recordings, each read when first needed.</summary>
internal sealed class SegmentFiles(ReadOptions options)
{
    private const string Extension = ".dai";

    private readonly Dictionary<string, Lazy<Dictionary<string, Segments>>> _byFolder = [];

    public void Add(Folder folder) => Add(folder.Path, () => folder);

    public void AddBeside(string file) => Add(Folder.ParentOf(file), () => Folder.OnDisk(Folder.ParentOf(file)));

    public Segments? For(InputFile recording) => _byFolder.GetValueOrDefault(Folder.ParentOf(recording.Path))?.Value.GetValueOrDefault(recording.Stem);

    private static JsonElement[] Items(JsonElement parent, string name) => parent.TryGetProperty(name, out JsonElement list) ? [.. list.EnumerateArray()] : [];

    private static (long Start, long End, string Label) Stretch(JsonElement segment) =>
        (segment.GetProperty("start").GetInt64(), segment.GetProperty("end").GetInt64(), LabelText.Clean(segment.GetProperty("value").ToString()));

    private void Add(string path, Func<Folder> list) => _byFolder.TryAdd(path, new(() =>
    {
        var found = new Dictionary<string, Segments>(StringComparer.OrdinalIgnoreCase);
        foreach (InputFile file in list().Files.Where(file => file.Extension == Extension))
        {
            Read(file, found);
        }

        return found;
    }));

    private void Read(InputFile file, Dictionary<string, Segments> found)
    {
        try
        {
            using var json = JsonDocument.Parse(WholeText(file), new JsonDocumentOptions { AllowTrailingCommas = true });
            foreach (JsonElement recording in json.RootElement.EnumerateArray())
            {
                JsonElement[] sessions = [.. Items(recording, "sessions").Where(session => Items(session, "segments").Length > 0)];
                var segments = new Segments(file.Path, [.. sessions.Take(1).SelectMany(session => Items(session, "segments")).Select(Stretch).OrderBy(stretch => stretch.Start)], sessions.Length);
                found.TryAdd(Path.GetFileNameWithoutExtension(recording.GetProperty("file_name").ToString()), segments);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new InputException(file.Path, "is not a SensiML label file: a JSON list of file_name and sessions, whose segments have value, start and end");
        }
    }

    private string WholeText(InputFile file)
    {
        using var text = new TextFile(file, options.Encoding);
        var whole = new StringBuilder();
        var chunk = new char[4096];
        while (text.Read(chunk) is > 0 and int count)
        {
            text.EndRow(0, 0);
            if (whole.Append(chunk, 0, count).Length > Limits.LabelFileBytes)
            {
                throw new InputException(file.Path, $"is larger than the limit of {Limits.LabelFileBytes >> 20} MiB for a label file");
            }
        }

        return whole.ToString();
    }
}
