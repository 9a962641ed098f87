using System.Net;
using System.Text;
using SailNode.Recordings;

namespace SailNode.Emulator.Reports;

/// <summary>The plot of <c>inspect</c>: one HTML page that needs no other file and runs no script.</summary>
public static class RecordingsPage
{
    private const int MaxPlots = 200;

    private const string Head = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>SailNode recordings</title>
        <style>
        body { font: 15px/1.4 system-ui, sans-serif; margin: 1.5rem; color: #1c2530; background: #fff; }
        h2 { font-size: 1rem; margin: 1.2rem 0 .3rem; overflow-wrap: anywhere; }
        div { overflow-x: auto; border: 1px solid #dde3ea; }
        </style>
        <h1>SailNode recordings</h1>
        <p>Acceleration and turn rate as a node would get them. Blue bands are the labels; gaps are flat.</p>

        """;

    public static string Plot(Track track) => new SignalPlot(track.Read().AtRate(), LabelSpan.Of(track.Read())).ToSvg();

    public static string Render(IReadOnlyList<Track> tracks)
    {
        var page = new StringBuilder(Head).Append(tracks.Count > MaxPlots ? $"<p>These are the first {MaxPlots} of {tracks.Count} recordings.</p>" : "");
        foreach (Track track in tracks.Take(MaxPlots))
        {
            page.Append("<h2>").Append(WebUtility.HtmlEncode(track.Source)).Append("</h2><div>").Append(Plot(track)).AppendLine("</div>");
        }

        return page.AppendLine("</html>").ToString();
    }
}
