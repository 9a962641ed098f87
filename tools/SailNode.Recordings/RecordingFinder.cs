using SailNode.Firmware;
using SailNode.Recordings.Files;
using SailNode.Recordings.Labels;

namespace SailNode.Recordings;

/// <summary>Turns the files and folders that a user names into recordings, in a fixed order.</summary>
internal static class RecordingFinder
{
    private static readonly string[] Roles = Enum.GetNames<NodeRole>();

    public static IReadOnlyList<Recording> Find(IEnumerable<string> inputs, ReadOptions options)
    {
        var warnings = new Warnings(options.Warn);
        var segments = new SegmentFiles(options);
        TrackFiles[] found = [.. inputs.SelectMany(input => TracksOf(input, options, segments, warnings))];

        // Naming two files of one export names it once.
        var exports = new HashSet<string>();
        found = [.. found.Where(track => !track.IsExport || exports.Add(track.Main.File.Path))];
        var labels = new OutsideLabels(found, segments, options);
        return
        [
            .. found.GroupBy(track => RoleOf(track) is null ? track.Source : Path.Join(track.Parent, NameOf(track)))
                .Select(group => group.DistinctBy(track => track.Source).ToArray())
                .Select(group => new Recording(NameOf(group[0]), [.. group.Select(track => TrackOf(new TrackReader(track, group, labels, options), warnings))])),
        ];
    }

    private static Track TrackOf(TrackReader reader, Warnings warnings) =>
        new(reader.Files.Source, RoleOf(reader.Files), () => reader.Read(warnings.Report)) { Reader = reader };

    private static string NameOf(TrackFiles track) => track.Name.Split('.')[0];

    private static NodeRole? RoleOf(TrackFiles track) =>
        Array.Find(Roles, role => $"{track.Name}.".Contains($".{role}.", StringComparison.OrdinalIgnoreCase)) is { } name ? Enum.Parse<NodeRole>(name) : null;

    private static List<TrackFiles> TracksOf(string input, ReadOptions options, SegmentFiles segments, Warnings warnings)
    {
        if (!Directory.Exists(input))
        {
            if (!File.Exists(input))
            {
                throw new InputException(input, "no such file or folder");
            }

            if (!ZipFolder.IsZip(input))
            {
                var file = InputFile.OnDisk(input);
                segments.AddBeside(input);
                return [(TrackFiles.IsNamedAfterSensor(file) ? TrackFiles.Export(Folder.OnDisk(Folder.ParentOf(input)), options) : null) ?? TrackFiles.Single(file, options)];
            }
        }

        var tracks = new List<TrackFiles>();
        var exportDetails = new HashSet<string>();
        string root = Path.TrimEndingDirectorySeparator(input);
        foreach (Folder folder in Folder.Walk(root).Where(folder => !exportDetails.Contains(folder.Path)))
        {
            segments.Add(folder);
            if (TrackFiles.Export(folder, options) is { } export)
            {
                exportDetails.Add(Path.Join(folder.Path, "meta"));
                tracks.Add(OutOfItsWrapping(export) with { IsNested = folder.Path != root && Folder.ParentOf(folder.Path) != root });
            }
            else
            {
                tracks.AddRange(folder.Files.Select(file => Candidate(file, options, warnings)).OfType<TrackFiles>().Select(track => track with { IsNested = folder.Path != root }));
            }
        }

        return tracks.Count > 0 ? tracks : throw new InputException(input, $"the {(Directory.Exists(input) ? "folder" : "zip")} holds no recording (.csv, .tsv, .txt, .log or .json, plain or as .gz)");
    }

    /// <summary>A zip often holds its export in a folder of the same name, which says nothing about the label.</summary>
    private static TrackFiles OutOfItsWrapping(TrackFiles export) =>
        Folder.NameOf(export.Parent) == export.Name ? export with { Parent = Folder.ParentOf(export.Parent) } : export;

    /// <summary>In a folder, a CSV file must be a recording; other text may be notes or settings.</summary>
    private static TrackFiles? Candidate(InputFile file, ReadOptions options, Warnings warnings)
    {
        if (file.Extension is ".csv" or ".tsv")
        {
            return TrackFiles.Single(file, options);
        }

        try
        {
            return file.Extension is ".txt" or ".log" or ".json" or ".cbor" && TrackFiles.Single(file, options) is { Main.Table: not null } track ? track : null;
        }
        catch (InputException error)
        {
            warnings.Report(new Finding(file.Path, "skipped file", $"skipped: {error.Message.Replace($"{file.Path}: ", "", StringComparison.Ordinal)}"));
            return null;
        }
    }
}
