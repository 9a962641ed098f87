namespace SailNode.Recordings.Files;

/// <summary>The files that lie directly in one folder, on disk or in a zip, in a fixed order.</summary>
internal sealed record Folder(string Path, IReadOnlyList<InputFile> Files)
{
    public static bool IsHidden(string name) => name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal) || name == "__MACOSX";

    /// <summary>The name of a folder or zip, also when it is given as <c>.</c> or with a closing slash.</summary>
    public static string NameOf(string path)
    {
        string name = System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
        return name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name;
    }

    public static string ParentOf(string path) => System.IO.Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";

    public static Folder OnDisk(string path) =>
        new(path, [.. Visible(Directory.EnumerateFiles(path)).Select(InputFile.OnDisk)]);

    /// <summary>A folder or zip, then every folder and zip below it.</summary>
    public static IEnumerable<Folder> Walk(string path) => Directory.Exists(path) ? Walk(path, [], 0) : InZip(path);

    private static IEnumerable<Folder> Walk(string path, HashSet<string> seen, int depth)
    {
        if (depth > Limits.FolderDepth)
        {
            throw new InputException(path, $"lies deeper than the limit of {Limits.FolderDepth} folders");
        }

        // Links may lead in a circle.
        var place = new DirectoryInfo(System.IO.Path.TrimEndingDirectorySeparator(path));
        if (!seen.Add(System.IO.Path.TrimEndingDirectorySeparator((place.ResolveLinkTarget(returnFinalTarget: true) ?? place).FullName)))
        {
            return [];
        }

        Folder folder = OnDisk(path);
        return
        [
            folder,
            .. folder.Files.Where(file => file.Extension == ".zip").SelectMany(file => InZip(file.Path)),
            .. Visible(Directory.EnumerateDirectories(path)).SelectMany(below => Walk(below, seen, depth + 1)),
        ];
    }

    private static IEnumerable<Folder> InZip(string path) =>
        ZipFolder.FilesOf(path).OrderBy(file => file.Path, StringComparer.Ordinal).GroupBy(file => ParentOf(file.Path)).Select(files => new Folder(files.Key, [.. files]));

    private static IEnumerable<string> Visible(IEnumerable<string> paths) =>
        paths.Where(path => !IsHidden(System.IO.Path.GetFileName(path))).Order(StringComparer.Ordinal);
}
