using System.CommandLine;
using SailNode.Cli.Training;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Activity;
using SailNode.Training.Motion;

namespace SailNode.Cli.Commands;

internal sealed class StudyActivityCommand : ICommand
{
    public string Example => "sailnode study-activity recordings/ --folds 4";

    public Command Create(Terminal terminal)
    {
        var model = new Option<string>("--model") { HelpName = "file", Description = "The activity model to measure. Default: the built-in one." };
        var folds = new Option<int?>("--folds") { HelpName = "count", Description = "Train on the input instead, and try each of so many groups of people on a model of the others." };
        var command = new Command("study-activity", "Measure activity with and without the foot, and with the waist node turned.") { model, folds };
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            (int? groups, string? path) = (parsed.GetValue(folds), parsed.GetValue(model));
            ModelFile given = groups < 2 || (groups is not null && path is not null)
                ? throw new InputException("give either --model, or --folds with 2 or more groups")
                : ModelFile.Load(path ?? "activity");
            Signal[] signals = given.Kind == ModelKind.Activity ? Signal.Load(input.Recordings(parsed)) : throw new InputException(given.Source, "not an activity model");
            Func<string, ModelFile> modelOf = groups is { } count ? ConsoleTrainingLog.Show(terminal, log => ActivityStudy.TrainWithoutWearer(signals, count, log)) : _ => given;
            Print([.. ActivityStudy.Run(signals, modelOf)], terminal);
        });
        return command;
    }

    private static void Print(ActivityStudy[] studies, Terminal terminal)
    {
        if (studies[0].Recalls.Count == 0)
        {
            throw new InputException("no waist recording is labelled with a posture or a gait");
        }

        terminal.RichOut.Write(Tables.Of(
            ["Worn", "Steady recall", "Transition F1", "HMMs run"],
            studies.Select(study => new[]
            {
                study.Wearing,
                $"{study.Recalls.Average(state => state.Recall):F3}",
                study.Transitions.True > 0 ? $"{study.Transitions.F1:F3}" : "-",
                study.AwakeShare is { } share ? $"{share:P0}" : "-",
            })));
        ActivityStudy[] asRecorded = studies[..(studies[0].AwakeShare is null ? 2 : 1)];
        terminal.RichOut.Write(Tables.Of(
            ["Recall", .. asRecorded.Select(study => study.Wearing)],
            studies[0].Recalls.Select((state, row) => asRecorded.Select(study => $"{study.Recalls[row].Recall:F3}").Prepend(state.Label))));
    }
}
