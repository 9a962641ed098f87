using System.CommandLine;
using SailNode.Cli.Training;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Models;
using SailNode.Recordings;
using SailNode.Training.Gestures;
using SailNode.Training.Motion;

namespace SailNode.Cli.Commands;

internal sealed class StudyGesturesCommand : ICommand
{
    public string Example => "sailnode study-gestures train/ --test test/ --walking walk.csv";

    public Command Create(Terminal terminal)
    {
        var test = new Option<string[]>("--test") { HelpName = "input", Description = "Labelled recordings of other people to measure on; may be repeated.", Required = true };
        var walking = new Option<string[]>("--walking") { HelpName = "input", Description = "Recordings of a walker's wrist, to add underneath the gestures.", AllowMultipleArgumentsPerToken = true };
        var command = new Command("study-gestures", "Train on the input, and measure what sensor errors, haste, walking and context do to the result.") { test, walking };
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            Signal[] Load(string[]? paths) => Signal.Load(RecordingFinder.Find(paths ?? [], new ReadOptions { Warn = terminal.Warn }));
            (Signal[] training, GestureStudy study, Signal[] walks) = (Signal.Load(input.Recordings(parsed)), new GestureStudy(Load(parsed.GetValue(test))), Load(parsed.GetValue(walking)));
            ModelFile Train(UsageLog? usage) =>
                new("the trained model", ConsoleTrainingLog.Show(terminal, log => GestureTrainer.Train(training, new GestureTrainingOptions { Usage = usage }, log)).Model);

            ModelFile flat = Train(null);
            string[] names = [.. flat.Labels.Select(label => label.Name)];
            ModelFile withContext = Train(new UsageLog("the published transitions", GestureStudy.Orders(names, arePublished: true, seed: 2)));
            string[][] published = GestureStudy.Orders(names, arePublished: true, seed: 3), random = GestureStudy.Orders(names, arePublished: false, seed: 3);
            (string Condition, Tally Result)[] results =
            [
                .. study.Robustness(flat, walks),
                ("The papers' order, no context", study.InOrder(flat, published)),
                ("The papers' order, with context", study.InOrder(withContext, published)),
                ("Random order, no context", study.InOrder(flat, random)),
                ("Random order, with context", study.InOrder(withContext, random)),
            ];
            terminal.RichOut.Write(Tables.Of(
                ["Condition", "Gestures", "Precision", "Recall", "F1"],
                results.Select(row => new[] { row.Condition, $"{row.Result.True}", $"{row.Result.Precision:F3}", $"{row.Result.Recall:F3}", $"{row.Result.F1:F3}" })));
        });
        return command;
    }
}
