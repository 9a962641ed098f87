using SailNode.Emulator.Evaluation;

namespace SailNode.Emulator.Reports;

/// <summary>A scorecard as rows of text, headings first, for the terminal and the page alike.</summary>
internal static class ScorecardText
{
    public static string Summary(Scorecard card) =>
        $"{card.Title}: F1 {Ratio(card.Total.F1)}, median delay {(card.MedianDelay is { } delay ? $"{delay:F2} s" : "unknown")}, "
        + $"{card.FalseEvents} false in {card.Seconds / 60:F1} min ({card.FalseEventsPerHour:F1} an hour)";

    public static string[][] ByLabel(Scorecard card) =>
    [
        ["Label", "True", "Reported", "Precision", "Recall", "F1"],
        .. card.Labels.Select(label => Row(label, card.TallyOf(label))),
        Row("(all)", card.Total),
    ];

    /// <summary>Truth down, report across; the columns carry the rows' numbers, to stay narrow.</summary>
    public static string[][] Confusion(Scorecard card)
    {
        string[] labels = [.. card.Labels, Scorecard.Nothing];
        return
        [
            ["True / reported", .. labels.Select((label, i) => label == Scorecard.Nothing ? "none" : $"{i + 1}")],
            .. labels.Select((truth, i) => (string[])
            [
                truth == Scorecard.Nothing ? "none" : $"{i + 1} {truth}",
                .. labels.Select(reported => card[truth, reported] is > 0 and int count ? $"{count}" : ""),
            ]),
        ];
    }

    private static string[] Row(string label, Tally tally) => [label, $"{tally.True}", $"{tally.Reported}", Ratio(tally.Precision), Ratio(tally.Recall), Ratio(tally.F1)];

    private static string Ratio(double value) => double.IsNaN(value) ? "-" : $"{value:F3}";
}
