using System.Text.Encodings.Web;
using System.Text.Json;
using SailNode.Recordings;

namespace SailNode.Cli.Inspection;

/// <summary>A track's summary for scripts, on one line.</summary>
internal static class SummaryJson
{
    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
    };

    public static string Of(Recording recording, Track track, TrackSummary summary) => JsonSerializer.Serialize(
        new
        {
            track.Source,
            Recording = recording.Name,
            recording.Person,
            Role = track.Role?.ToString().ToLowerInvariant(),
            summary.Format,
            summary.Syntax,
            Columns = summary.Columns.Select(use => new { use.Quantity, use.File, use.Names, use.Basis.Unit, UnitFrom = use.Basis.From }),
            summary.Ignored,
            summary.Samples,
            RateHz = Math.Round(summary.Rate, 2),
            Start = Math.Round(summary.Start, 4),
            End = Math.Round(summary.End, 4),
            summary.Captures,
            summary.Gaps,
            GapSeconds = Math.Round(summary.GapSeconds, 4),
            LongestStep = Math.Round(summary.LongestStep, 4),
            PeakG = Math.Round((double)summary.PeakAcceleration, 3),
            PeakDps = Math.Round((double)summary.PeakTurn, 1),
            LabelsFrom = summary.LabelBasis,
            Labels = summary.Labels.Select(use => new { use.Label, use.Spans, Seconds = Math.Round(use.Seconds, 3) }),
            Warnings = summary.Findings,
        },
        Style);
}
