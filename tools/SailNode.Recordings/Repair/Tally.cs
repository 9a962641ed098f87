namespace SailNode.Recordings.Repair;

/// <summary>Counts the flaws met in one reading of one file.</summary>
internal sealed class Tally
{
    private readonly Dictionary<Flaw, Occurrences> _flaws = new(ReferenceEqualityComparer.Instance);

    /// <summary>The place and text of the first row that could not be read in full.</summary>
    public string? FirstBadRow { get; set; }

    /// <summary>The different labels in the file's label column.</summary>
    public HashSet<string> Labels { get; } = [];

    public void Add(Flaw flaw, long line, long count = 1)
    {
        if (!_flaws.TryGetValue(flaw, out Occurrences? seen))
        {
            _flaws[flaw] = seen = new Occurrences(line);
        }

        seen.Count += count;
    }

    public IEnumerable<Finding> Findings(string file, string placeName) =>
        _flaws.Select(entry => new Finding(file, entry.Key.Kind, Sentence(entry.Key, entry.Value, placeName), entry.Value.Count, entry.Value.FirstLine));

    private static string Sentence(Flaw flaw, Occurrences seen, string placeName) => seen.Count == 1
        ? $"1 {flaw.One}, on {placeName} {seen.FirstLine}: {flaw.Remedy}"
        : $"{seen.Count} {flaw.Many}, the first on {placeName} {seen.FirstLine}: {flaw.Remedy}";

    private sealed record Occurrences(long FirstLine)
    {
        public long Count { get; set; }
    }
}
