using System.Collections.Concurrent;
using SailNode.Recordings.Files;
using SailNode.Recordings.Meaning;

namespace SailNode.Recordings.Labels;

/// <summary>Finds the labels of files that have no label column. Whether a name is a label shows only among all the inputs.</summary>
internal sealed class OutsideLabels
{
    private const int LabelsToShow = 20;

    private readonly ConcurrentDictionary<string, string> _firstSpellings = [];
    private readonly SegmentFiles _segments;
    private readonly ReadOptions _options;
    private readonly Lazy<Dictionary<string, NameLabel>> _names;

    public OutsideLabels(TrackFiles[] tracks, SegmentFiles segments, ReadOptions options)
    {
        (_segments, _options) = (segments, options);
        _names = new(() => Decide([.. tracks.Where(LacksLabels)]));
    }

    public Segments? SegmentsOf(TrackFiles track) =>
        _options.Labels == LabelSource.None || track.Main.Table.Columns.Label is not null ? null : _segments.For(track.Main.File);

    public NameLabel? NameOf(TrackFiles track) =>
        _options.Labels is LabelSource.None or LabelSource.Column || !LacksLabels(track) ? null : _names.Value.GetValueOrDefault(track.Source);

    /// <summary>Finds labels that are probably a slip for one met before, in any file: training would take them for two.</summary>
    public IEnumerable<Finding> NearTwins(string file, IEnumerable<string> labels) => labels
        .Where(label => label.Length > 0)
        .Select(label => (Label: label, First: _firstSpellings.GetOrAdd(Unit.Key(label.Replace("+", "plus", StringComparison.Ordinal)), label)))
        .Where(pair => pair.Label != pair.First)
        .Select(pair => new Finding(file, "similar labels", $"the labels \"{pair.Label}\" and \"{pair.First}\" differ only in case or punctuation, and count as two"));

    private static NameLabel FromFolder(TrackFiles track) => new(LabelText.Clean(Folder.NameOf(track.Parent)), LabelSource.Folder);

    private static NameLabel FromFile(TrackFiles track)
    {
        string whole = LabelText.Clean(track.Name.Split('.')[0]);
        return new NameLabel(!IsEdgeImpulseName(track) && LabelText.InFileName(track.Name) is { Length: > 0 } label ? label : whole, LabelSource.File);
    }

    private static bool IsEdgeImpulseName(TrackFiles track) =>
        track.Name.Split('.') is [_, var id, ..] && id.Any(char.IsDigit) && Format.Of(track.Main.Table) == Format.EdgeImpulse;

    /// <summary>Folders are labels when clips are sorted into them; file names are when they tell clips apart or number the takes of one.</summary>
    private static IEnumerable<(TrackFiles Track, NameLabel Name)> Guess(TrackFiles[] tracks)
    {
        TrackFiles[] sorted = [.. tracks.Where(track => LabelText.CouldBeLabel(Folder.NameOf(track.Parent)))];
        TrackFiles[] named = [.. tracks.Where(track => LabelText.CouldBeLabel(track.Name))];
        bool severalFolders = sorted.Select(FromFolder).Distinct().Count() > 1;
        bool severalNames = named.Select(FromFile).Distinct().Count() > 1;
        bool severalClips = named.Select(track => track.Name.Split('.')[0]).Distinct().Count() > 1;
        foreach (TrackFiles track in tracks)
        {
            bool inFolder = LabelText.CouldBeLabel(Folder.NameOf(track.Parent));
            if (inFolder && LabelText.IsBackground(FromFolder(track).Label))
            {
                yield return (track, FromFolder(track));
            }
            else if (IsEdgeImpulseName(track) && LabelText.CouldBeLabel(track.Name))
            {
                yield return (track, FromFile(track));
            }
            else if (inFolder && (severalFolders || (track.IsNested && !severalNames)))
            {
                yield return (track, FromFolder(track));
            }
            else if (LabelText.CouldBeLabel(track.Name) && (severalClips || Format.Of(track.Main.Table) == Format.Arduino))
            {
                yield return (track, FromFile(track));
            }
        }
    }

    private bool LacksLabels(TrackFiles track) => track.Main.Table.Columns.Label is null && _segments.For(track.Main.File) is null;

    private Dictionary<string, NameLabel> Decide(TrackFiles[] tracks)
    {
        Func<TrackFiles, NameLabel> asTold = _options.Labels == LabelSource.File ? FromFile : FromFolder;
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var names = new Dictionary<string, NameLabel>();
        foreach ((TrackFiles track, NameLabel name) in _options.Labels == LabelSource.Auto ? Guess(tracks) : tracks.Select(track => (track, asTold(track))))
        {
            spellings.TryAdd(name.Label, LabelText.IsBackground(name.Label) ? "" : name.Label);
            names[track.Source] = name with { Label = spellings[name.Label] };
        }

        if (_options.Labels == LabelSource.Auto && names.Count > 0)
        {
            string sources = string.Join(" and ", names.Values.Select(name => name.Source.ToString().ToLowerInvariant()).Distinct());
            string[] counts = [.. names.Values.CountBy(name => name.Label).Select(label => $"{(label.Key.Length > 0 ? label.Key : "background")} ({label.Value})")];
            _options.Warn($"files without a label column are labelled by {sources} name: {string.Join(", ", counts.Take(LabelsToShow))}{(counts.Length > LabelsToShow ? ", ..." : "")}; choose with --labels folder, file or column");
        }

        return names;
    }
}
