using System.Net;
using System.Text;
using SailNode.Emulator.Evaluation;

namespace SailNode.Emulator.Reports;

/// <summary>The report of <c>eval</c>, as one HTML page.</summary>
internal static class EvaluationPage
{
    private const int MaxTimelines = 60;

    private const string Style = """
        h2 { font-size: 1.15rem; margin-top: 2rem; }
        h3 { font-size: 1rem; margin: 1.2rem 0 .3rem; }
        .tables { display: flex; flex-wrap: wrap; gap: 1rem 3rem; align-items: start; overflow-x: auto; }
        .timeline { overflow-x: auto; border: 1px solid #dde3ea; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        caption { text-align: left; color: #566270; padding-bottom: .3rem; }
        th, td { padding: .2rem .6rem; text-align: right; border-bottom: 1px solid #dde3ea; white-space: nowrap; }
        tr > :first-child { text-align: left; }
        .right { background: #cfe9dc; }
        .wrong { background: #f9d9c4; }
        """;

    public static string Render(IEnumerable<(string Model, Scorecard Card)> cards, IReadOnlyList<Trial> trials)
    {
        var page = new StringBuilder(PageHead.Of("SailNode evaluation", Style));
        foreach ((string model, Scorecard card) in cards)
        {
            page.Append("<h2>").Append(Escape(model)).Append("</h2><p>").Append(Escape(ScorecardText.Summary(card))).Append("</p><div class=\"tables\">");
            AppendTable(page, $"By label, in {card.Unit}", ScorecardText.ByLabel(card), isMatrix: false);
            AppendTable(page, "Confusion", ScorecardText.Confusion(card), isMatrix: true);
            page.AppendLine("</div>");
        }

        page.Append("<h2>Timelines</h2><p>Blue bands are the labels. Orange shows when the spotter had woken the scorer. ")
            .Append("A purple bar runs from an event's start to the moment it was sent.")
            .AppendLine(trials.Count > MaxTimelines ? $" These are the {MaxTimelines} of {trials.Count} recordings with the most events.</p>" : "</p>");
        foreach (Trial trial in trials.Intersect(trials.OrderByDescending(trial => trial.Events.Count).Take(MaxTimelines)))
        {
            string plot = new SignalPlot(trial.Track.Read(), trial.Truth).WithAwake(trial.Awake).WithEvents(trial.Events).ToSvg();
            page.Append("<h3>").Append(Escape(trial.Name)).Append("</h3><div class=\"timeline\">").Append(plot).AppendLine("</div>");
        }

        return page.AppendLine("</html>").ToString();
    }

    private static void AppendTable(StringBuilder page, string caption, string[][] rows, bool isMatrix)
    {
        page.Append("<table><caption>").Append(caption).Append("</caption>");
        foreach ((int row, string[] cells) in rows.Index())
        {
            page.Append("<tr>");
            foreach ((int column, string cell) in cells.Index())
            {
                string shade = !isMatrix || column == 0 || cell.Length == 0 ? "" : row == column ? " class=\"right\"" : " class=\"wrong\"";
                page.Append(row == 0 ? $"<th>{Escape(cell)}</th>" : $"<td{shade}>{Escape(cell)}</td>");
            }

            page.Append("</tr>");
        }

        page.Append("</table>");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
