using System.Net;
using System.Text;
using SailNode.Recordings;

namespace SailNode.Emulator.Reports;

/// <summary>The plot of <c>inspect</c>, as one HTML page.</summary>
internal static class RecordingsPage
{
    private const int MaxPlots = 200;

    private const string Style = """
        h2 { font-size: 1rem; margin: 1.2rem 0 .3rem; overflow-wrap: anywhere; }
        div { overflow-x: auto; border: 1px solid #dde3ea; }
        """;

    public static string Plot(Track track) => new SignalPlot(track.Read().AtRate(), LabelSpan.Of(track.Read())).ToSvg();

    public static string Render(IReadOnlyList<Track> tracks)
    {
        var page = new StringBuilder(PageHead.Of("SailNode recordings", Style))
            .Append("<p>Acceleration and turn rate as a node would get them. Blue bands are the labels; gaps are flat.</p>\n")
            .Append(tracks.Count > MaxPlots ? $"<p>These are the first {MaxPlots} of {tracks.Count} recordings.</p>" : "");
        foreach (Track track in tracks.Take(MaxPlots))
        {
            page.Append("<h2>").Append(WebUtility.HtmlEncode(track.Source)).Append("</h2><div>").Append(Plot(track)).AppendLine("</div>");
        }

        return page.AppendLine("</html>").ToString();
    }
}
