namespace SailNode.Hub.Days;

/// <summary>A stretch of time in one state.</summary>
internal sealed record StateSpan(string Label, DateTimeOffset Start, DateTimeOffset End);

/// <summary>What a day's stretches in one state add up to.</summary>
internal sealed record StateTotal(string Label, double Minutes, int Times, DateTimeOffset LastAt);

/// <summary>One node's day in one type of state. Time in the state <c>none</c> is left out.</summary>
/// <param name="Type">One of <see cref="DayBook.StateTypes"/>.</param>
/// <param name="Spans">In time order.</param>
internal sealed record StateDay(string Type, IReadOnlyList<StateSpan> Spans)
{
    /// <summary>The state that holds now, or <c>none</c>; null while the node is silent, unworn or without samples.</summary>
    public string? Current { get; init; }

    /// <summary>The nodes behind the latest state, such as <c>waist</c> or <c>waist+foot</c>.</summary>
    public string? From { get; init; }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<StateTotal> Totals =>
    [
        .. Spans.GroupBy(span => span.Label)
            .Select(spans => new StateTotal(spans.Key, spans.Sum(span => (span.End - span.Start).TotalMinutes), spans.Count(), spans.Last().Start))
            .OrderByDescending(total => total.Minutes),
    ];
}
