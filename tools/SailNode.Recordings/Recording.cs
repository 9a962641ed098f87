namespace SailNode.Recordings;

/// <summary>The tracks of one or more nodes on one clock.</summary>
/// <param name="Name">The file name up to its first dot.</param>
/// <param name="Tracks">At least one.</param>
internal sealed record Recording(string Name, IReadOnlyList<Track> Tracks)
{
    /// <summary>The name up to its first underscore. Clips whose names give only a label or a number all count as one wearer's.</summary>
    public string Person => Tracks[0].Reader?.NameLabel is { } label && (label.Source == LabelSource.File || !Name.Contains('_')) ? "wearer" : Name.Split('_')[0];

    public static Recording Of(string name, IEnumerable<Sample> samples) => new(name, [new Track(name, null, () => samples)]);
}
