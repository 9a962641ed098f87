using SailNode.Firmware;

namespace SailNode.Recordings;

/// <summary>Turns the files and folders that a user names into recordings, in a fixed order.</summary>
public static class RecordingFinder
{
    public static IReadOnlyList<Recording> Find(IEnumerable<string> inputs, ReadOptions options) =>
    [
        .. inputs.SelectMany(FilesOf)
            .GroupBy(file => RoleOf(file) is null ? file : Path.Join(Path.GetDirectoryName(file), NameOf(file)))
            .Select(files => new Recording(NameOf(files.First()), [.. files.Select(file => new Track(file, RoleOf(file), () => CsvReader.Read(file, options)))])),
    ];

    private static string NameOf(string file) => Path.GetFileName(file).Split('.')[0];

    private static NodeRole? RoleOf(string file) =>
        Enum.GetValues<NodeRole>().Cast<NodeRole?>().FirstOrDefault(role => Path.GetFileName(file).Contains($".{role}.", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> FilesOf(string input)
    {
        if (!Directory.Exists(input))
        {
            return File.Exists(input) ? [input] : throw new InputException(input, "no such file or folder");
        }

        string[] files = [.. Directory.EnumerateFiles(input, "*.csv*").Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InputException(input, "the folder holds no .csv or .csv.gz file");
    }
}
