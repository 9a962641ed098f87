using SailNode.Recordings.Files;
using SailNode.Recordings.Meaning;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings;

/// <summary>The files of one track: a single table, or a phone's export with a file for each sensor.</summary>
/// <param name="Source">The file, or the export's folder or zip.</param>
/// <param name="Name">The source's name without its extension.</param>
/// <param name="Main">Holds the acceleration and sets the times.</param>
internal sealed record TrackFiles(string Source, string Name, SensorFile Main)
{
    private const string SoleSensor = "rawdata";
    private const string Uncalibrated = "uncalibrated";

    public SensorFile? Gravity { get; private init; }

    public SensorFile? Gyroscope { get; private init; }

    /// <summary>The export's other tables.</summary>
    public IReadOnlyList<InputFile> Unused { get; private init; } = [];

    /// <summary>The folder whose name may be the label.</summary>
    public string Parent { get; init; } = Folder.ParentOf(Source);

    /// <summary>Whether it was found in a folder below the one that the user named.</summary>
    public bool IsNested { get; init; }

    public bool IsExport { get; private init; }

    public IEnumerable<SensorFile> All => new[] { Main, Gravity, Gyroscope }.OfType<SensorFile>();

    /// <summary>Columns named only x, y and z are acceleration, unless the file's name says otherwise.</summary>
    public static TrackFiles Single(InputFile file, ReadOptions options) =>
        new(file.Path, file.Stem, new SensorFile(file, SensorOf(file) is Sensor.Gyroscope or Sensor.Gravity ? Sensor.Other : Sensor.Accelerometer, options));

    public static bool IsNamedAfterSensor(InputFile file) => SensorOf(file) != Sensor.Other;

    /// <returns>Null unless the folder holds a file named after an accelerometer.</returns>
    public static TrackFiles? Export(Folder folder, ReadOptions options)
    {
        if (!folder.Files.Any(IsNamedAfterSensor))
        {
            return null;
        }

        ILookup<Sensor, InputFile> files = folder.Files.Where(IsNamedAfterSensor).OrderBy(file => file.Stem.Length).ToLookup(SensorOf);
        Sensor kind = new[] { Sensor.Total, Sensor.Accelerometer, Sensor.Linear }.FirstOrDefault(files.Contains);
        if (kind == Sensor.Other)
        {
            return null;
        }

        SensorFile? Open(Sensor sensor) => files.Contains(sensor) ? new SensorFile(files[sensor].First(), sensor, options) : null;
        SensorFile main = Open(kind)!;
        bool isRaw = Unit.Key(main.File.Stem).EndsWith(Uncalibrated, StringComparison.Ordinal);
        bool lacksGravity = kind == Sensor.Linear || (kind == Sensor.Accelerometer && !isRaw && Format.Of(main.Table) == Format.SensorLogger);
        var export = new TrackFiles(folder.Path, Folder.NameOf(folder.Path), main)
        {
            IsExport = true,
            Parent = Folder.ParentOf(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Path))),
            Gravity = lacksGravity ? Open(Sensor.Gravity) : null,
            Gyroscope = main.Table.Columns.Turn is null ? Open(Sensor.Gyroscope) : null,
        };
        InputFile[] unused = [.. folder.Files.Where(file => file.Extension == ".csv").Except(export.All.Select(used => used.File))];

        // Among other recordings, a file that happens to have such a name is one more of them.
        Format format = Format.Of(main.Table);
        bool isFromPhone = format == Format.SensorLogger || (format == Format.Phyphox && Unit.Key(main.File.Stem) != SoleSensor);
        return isFromPhone || unused.Length == 0 || export.All.Count() > 1 ? export with { Unused = unused } : null;
    }

    /// <summary>
    /// What turns Sensor Logger's acceleration into Android's. On iOS, unless it is set to standardise, the app reverses
    /// the sign and logs uncalibrated values in g.
    /// </summary>
    public float PlatformFactor(ReadOptions options, Action<Finding> report)
    {
        if (Main.Meaning.Format != Format.SensorLogger || options.AccelerationUnit is not null || SensorOf(Main.File) == Sensor.Total)
        {
            return 1;
        }

        Dictionary<string, string> facts = Metadata(options);
        if (!facts.TryGetValue("platform", out string? platform))
        {
            report(new Finding(Source, "unknown platform", "no Metadata.csv names the phone, so Android's signs are assumed; for an iPhone pass --accel-unit=-m/s2"));
        }

        return platform != "ios" || facts.GetValueOrDefault("standardisation") == "true" ? 1
            : Unit.Key(Main.File.Stem).EndsWith(Uncalibrated, StringComparison.Ordinal) ? (float)(-1 / Unit.MetresPerSecondSquared.Scale)
            : -1;
    }

    private static Sensor SensorOf(InputFile file)
    {
        string key = file.Extension is ".csv" or ".tsv" or ".txt" ? Unit.Key(file.Stem).Replace(Uncalibrated, "", StringComparison.Ordinal) : "";
        return key == SoleSensor && file.Stem.Contains(' ') ? Sensor.Accelerometer : key.Length > 2 ? Column.SensorNamed(key) : Sensor.Other;
    }

    private Dictionary<string, string> Metadata(ReadOptions options)
    {
        if (Unused.FirstOrDefault(file => Unit.Key(file.Stem) == "metadata") is not { } metadata)
        {
            return [];
        }

        using var text = new TextFile(metadata, options.Encoding);
        (string names, string values) = (text.ReadLine() ?? "", text.ReadLine() ?? "");
        char separator = ",;\t".MaxBy(mark => names.AsSpan().Count(mark));
        return CsvHeader.CellsOf(names, separator).Select(Unit.Key).Zip(CsvHeader.CellsOf(values, separator).Select(Unit.Key)).DistinctBy(fact => fact.First).ToDictionary();
    }
}
