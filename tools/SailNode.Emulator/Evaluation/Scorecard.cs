namespace SailNode.Emulator.Evaluation;

/// <summary>How the events of one type compare with the labels.</summary>
/// <param name="title">What was judged.</param>
/// <param name="unit">What the confusion matrix counts.</param>
internal sealed class Scorecard(string title, string unit)
{
    /// <summary>As truth, that nothing happened; as report, that the node said nothing.</summary>
    public const string Nothing = "";

    private readonly Dictionary<(string Truth, string Reported), int> _confusion = [];
    private readonly List<double> _delays = [];

    public string Title => title;

    public string Unit => unit;

    public double Seconds { get; set; }

    /// <summary>Events that no label accounts for.</summary>
    public int FalseEvents { get; set; }

    /// <summary>Every label that is true or reported somewhere, without <see cref="Nothing"/>.</summary>
    public IReadOnlyList<string> Labels =>
        [.. _confusion.Keys.SelectMany(cell => new[] { cell.Truth, cell.Reported }).Where(label => label != Nothing).Distinct().Order(StringComparer.Ordinal)];

    public Tally Total => Labels.Select(TallyOf).Aggregate(default(Tally), (sum, next) => sum + next);

    public double FalseEventsPerHour => Seconds > 0 ? FalseEvents * 3600 / Seconds : 0;

    public double? MedianDelay => _delays.Order().ToArray() is { Length: > 0 and int count } sorted ? (sorted[(count - 1) / 2] + sorted[count / 2]) / 2 : null;

    public int this[string truth, string reported] => _confusion.GetValueOrDefault((truth, reported));

    public void Count(string truth, string reported) => _confusion[(truth, reported)] = this[truth, reported] + 1;

    public void AddDelay(double seconds) => _delays.Add(seconds);

    public Tally TallyOf(string label) => new(
        this[label, label],
        _confusion.Where(cell => cell.Key.Reported == label).Sum(cell => cell.Value),
        _confusion.Where(cell => cell.Key.Truth == label).Sum(cell => cell.Value));
}
