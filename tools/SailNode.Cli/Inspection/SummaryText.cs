using System.Text;
using SailNode.Recordings;

namespace SailNode.Cli.Inspection;

/// <summary>A track's summary for people.</summary>
internal static class SummaryText
{
    public static string Of(Recording recording, Track track, TrackSummary summary)
    {
        var text = new StringBuilder().AppendLine(track.Source);
        void Line(string title, string content) => text.Append("  ").Append(title.PadRight(14)).AppendLine(content);

        Line("format", $"{summary.Format}; {summary.Syntax}");
        Line("recording", $"{recording.Name}, person {recording.Person}{(track.Role is { } role ? $", worn on the {role.ToString().ToLowerInvariant()}" : "")}");
        bool severalFiles = summary.Columns.DistinctBy(use => use.File).Count() > 1;
        foreach (ColumnUse use in summary.Columns)
        {
            string names = use.Names.Count > 0 ? string.Join(", ", use.Names) : "no column";
            Line(use.Quantity, $"{(severalFiles ? $"{use.File}: " : "")}{names}; {use.Basis.Unit}, from {use.Basis.From}");
        }

        if (summary.Ignored.Count > 0)
        {
            Line("not used", string.Join(", ", summary.Ignored));
        }

        string captures = summary.Captures > 1 ? $", in {summary.Captures} captures" : "";
        Line("samples", $"{summary.Samples} at {summary.Rate:0.#} Hz, from {summary.Start:F2} to {summary.End:F2} s{captures}");
        Line("gaps", $"{(summary.Gaps > 0 ? $"{summary.Gaps}, {summary.GapSeconds:F2} s in all" : "none")}; the longest step is {summary.LongestStep:F3} s");
        Line("peaks", $"{summary.PeakAcceleration:F2} g, {summary.PeakTurn:F0} deg/s");
        Line("labels", summary.LabelBasis is null ? "none" : $"{(summary.Labels.Any() ? "" : "none, ")}from {summary.LabelBasis}");
        foreach (LabelUse use in summary.Labels)
        {
            Line("", $"{use.Label}: {use.Spans} {(use.Spans == 1 ? "span" : "spans")}, {use.Seconds:F1} s");
        }

        foreach (Finding finding in summary.Findings)
        {
            Line("warning", finding.File == track.Source ? finding.Message : $"{Path.GetFileName(finding.File)}: {finding.Message}");
        }

        return text.ToString();
    }
}
