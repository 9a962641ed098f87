using System.CommandLine;
using SailNode.Emulator.Reports;
using SailNode.Recordings;

namespace SailNode.Cli.Inspection;

internal sealed class InspectCommand : ICommand
{
    public string Example => "sailnode inspect phyphox-export.zip --plot motion.html";

    public Command Create(Terminal terminal)
    {
        var json = new Option<bool>("--json") { Description = "Print a JSON object for each file." };
        var plot = new Option<string>("--plot") { HelpName = "file", Description = "Draw the signals and labels into an .html page, or those of one recording into an .svg file." };
        var command = new Command("inspect", "Say what is understood of recordings: columns, units, rate, gaps and labels.") { json, plot };
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            IReadOnlyList<Recording> recordings = input.Recordings(parsed);
            Track[] tracks = [.. recordings.SelectMany(recording => recording.Tracks)];
            string? plotFile = parsed.GetValue(plot);
            Func<Track[], string>? draw = plotFile is null ? null : Drawing(plotFile, tracks.Length);
            foreach (Recording recording in recordings)
            {
                foreach (Track track in recording.Tracks)
                {
                    var summary = new TrackSummary(track);
                    terminal.Out.WriteLine(parsed.GetValue(json) ? SummaryJson.Of(recording, track, summary) : SummaryText.Of(recording, track, summary));
                }
            }

            if (draw is not null)
            {
                AtomicFile.WriteAllText(plotFile!, draw(tracks));
                terminal.Error.WriteLine($"Wrote {plotFile}.");
            }
        });
        return command;
    }

    private static Func<Track[], string> Drawing(string file, int trackCount) => Path.GetExtension(file).ToLowerInvariant() switch
    {
        ".html" or ".htm" => RecordingsPage.Render,
        ".svg" when trackCount == 1 => tracks => RecordingsPage.Plot(tracks[0]),
        ".svg" => throw new InputException(file, $"an SVG file shows one recording, but the input holds {trackCount}; name an .html file"),
        _ => throw new InputException(file, "--plot writes an .html or an .svg file"),
    };
}
