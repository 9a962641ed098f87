using SailNode.Recordings.Meaning;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings;

/// <summary>What the reader understood of one track, gathered in one pass.</summary>
internal sealed class TrackSummary
{
    private readonly List<Finding> _findings = [];
    private readonly Dictionary<string, LabelUse> _labels = [];

    /// <param name="track">One that <see cref="RecordingFinder"/> found.</param>
    public TrackSummary(Track track)
    {
        TrackReader reader = track.Reader ?? throw new ArgumentException("The track does not come from a file.", nameof(track));
        TrackFiles files = reader.Files;
        Measure(reader.Read(_findings.Add, reading => Captures = reading.Captures));
        Format = files.Main.Meaning.Format.Name;
        Syntax = files.Main.Table.Syntax;
        LabelBasis = reader.LabelBasis;
        Columns = [.. ColumnsOf(files, files.PlatformFactor(files.Main.Meaning.Options, _ => { }))];
        Ignored = [.. files.All.SelectMany(IgnoredIn).Distinct(), .. files.Unused.Select(file => file.Name)];
    }

    public string Format { get; }

    /// <summary>The encoding and separator.</summary>
    public string Syntax { get; }

    public IReadOnlyList<ColumnUse> Columns { get; }

    /// <summary>Columns and files that are not read.</summary>
    public IReadOnlyList<string> Ignored { get; }

    public long Samples { get; private set; }

    public double Start { get; private set; }

    public double End { get; private set; }

    /// <summary>Samples a second outside the gaps; zero if no two samples lie close together.</summary>
    public double Rate { get; private set; }

    /// <summary>Steps longer than <see cref="Resampling.GapSeconds"/>, the pauses between captures included.</summary>
    public long Gaps { get; private set; }

    public double GapSeconds { get; private set; }

    public double LongestStep { get; private set; }

    /// <summary>The blank-line-separated captures of a serial log; otherwise 1.</summary>
    public int Captures { get; private set; }

    public float PeakAcceleration { get; private set; }

    public float PeakTurn { get; private set; }

    /// <summary>Where the labels are from; null if there are none.</summary>
    public string? LabelBasis { get; }

    public IEnumerable<LabelUse> Labels => _labels.Values;

    public IReadOnlyList<Finding> Findings => _findings;

    private static IEnumerable<ColumnUse> ColumnsOf(TrackFiles files, float factor)
    {
        static ColumnUse Use(string quantity, SensorFile file, IEnumerable<Column> columns, UnitBasis basis) =>
            new(quantity, file.File.Name, [.. columns.Select(column => column.Name)], basis);

        UnitBasis OnPlatform(Interpretation.Choice choice) => factor == 1 ? choice.Basis : new UnitBasis(factor == -1 ? "-m/s2" : "-g", "Metadata.csv (iOS)");

        SensorFile main = files.Main, turning = files.Gyroscope ?? main;
        yield return Use("time", main, new[] { main.Table.Columns.Time ?? main.Table.Columns.Counter }.OfType<Column>().Where(_ => main.Meaning.Clock.Scale is not null), main.Meaning.Clock.Basis);
        yield return Use("acceleration", main, main.Table.Columns.Acceleration!, OnPlatform(main.Meaning.Acceleration!));
        if ((files.Gravity?.Table.Columns.Acceleration ?? main.Table.Columns.Gravity) is { } gravity)
        {
            yield return Use("gravity", files.Gravity ?? main, gravity, OnPlatform((files.Gravity ?? main).Meaning.Acceleration!));
        }

        if (turning.Meaning.Turn is { } turn)
        {
            yield return Use("turn rate", turning, turning.Table.Columns.Turn!, turn.Basis);
        }
    }

    private static IEnumerable<string> IgnoredIn(SensorFile file)
    {
        ColumnMap map = file.Table.Columns;
        return map.All.Except(map.Values).Where(column => column != (map.Time ?? map.Counter) && column != map.Label && column.Key.Length > 0).Select(column => column.Name);
    }

    private void Measure(IEnumerable<Sample> samples)
    {
        string label = "";
        foreach (Sample sample in samples)
        {
            (Start, End) = Samples++ == 0 ? (sample.Time, sample.Time) : (Start, End);
            double step = sample.Time - End;
            if (step > Resampling.GapSeconds + 1e-9)
            {
                (Gaps, GapSeconds) = (Gaps + 1, GapSeconds + step);
            }

            if (sample.Label.Length > 0)
            {
                LabelUse use = _labels.GetValueOrDefault(sample.Label, new LabelUse(sample.Label, 0, 0));
                bool continues = sample.Label == label && step < Resampling.PauseSeconds;
                _labels[sample.Label] = continues ? use with { Seconds = use.Seconds + step } : use with { Spans = use.Spans + 1 };
            }

            LongestStep = Math.Max(LongestStep, step);
            PeakAcceleration = Math.Max(PeakAcceleration, sample.Acceleration.Length());
            PeakTurn = Math.Max(PeakTurn, sample.Turn.Length());
            (End, label) = (sample.Time, sample.Label);
        }

        double recorded = End - Start - GapSeconds;
        Rate = recorded > 1e-6 ? (Samples - 1 - Gaps) / recorded : 0;
    }
}

/// <summary>The columns from which a quantity is read.</summary>
internal sealed record ColumnUse(string Quantity, string File, IReadOnlyList<string> Names, UnitBasis Basis);

/// <summary>How often, and for how long in all, a label occurs.</summary>
internal readonly record struct LabelUse(string Label, long Spans, double Seconds);
