using System.CommandLine;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Playback;
using SailNode.Emulator.Reports;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class EvalCommand : ICommand
{
    public string Example => "sailnode eval recordings/ --model mine.sail --report report.html";

    public Command Create(Terminal terminal)
    {
        var report = new Option<string>("--report") { HelpName = "file", Description = "Also write an HTML page with the tables and each recording's timeline." };
        var rename = NamedValuesOption.Rename();
        var command = new Command("eval", "Hold a node's events against the recordings' labels.") { report, rename };
        var input = new InputArguments(command, terminal);
        var node = new NodeOptions(command);
        command.SetAction(parsed =>
        {
            PlayOptions options = node.Read(parsed);
            Dictionary<string, string> renamed = rename.Read(parsed);
            Trial[] trials = [.. input.Recordings(parsed).AsParallel().AsOrdered().Select(recording => Trial.Play(recording, options, renamed))];
            (string Model, Scorecard Card)[] cards = [.. options.Models.Select(model => (model.Source, Judge.Score(model, trials)))];
            foreach ((string model, Scorecard card) in cards)
            {
                Print(card, terminal);
                if (card.Total.True == 0 && trials.SelectMany(trial => trial.Truth).FirstOrDefault(span => span.Label.Length > 0).Label is { } label)
                {
                    terminal.Warn($"{model} knows none of the recordings' labels, such as \"{label}\", so all count as background; see --rename");
                }
            }

            if (parsed.GetValue(report) is { } path)
            {
                AtomicFile.WriteAllText(path, EvaluationPage.Render(cards, trials));
                terminal.Error.WriteLine($"Wrote {path}.");
            }
        });
        return command;
    }

    private static void Print(Scorecard card, Terminal terminal)
    {
        foreach (string[][] rows in card.Labels.Count == 0 ? [] : new[] { ScorecardText.ByLabel(card), ScorecardText.Confusion(card) })
        {
            terminal.RichOut.Write(Tables.Of(rows[0], rows[1..]));
        }

        terminal.Out.WriteLine(ScorecardText.Summary(card) + (card.Labels.Count == 0 ? "." : $". The tables count {card.Unit}."));
    }
}
