using System.CommandLine;
using SailNode.Cli.Training;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Falls;

namespace SailNode.Cli.Commands;

internal sealed class StudyFallsCommand : ICommand
{
    public string Example => "sailnode study-falls recordings/ --folds 3 --degraded";

    public Command Create(Terminal terminal)
    {
        var model = new Option<string>("--model") { HelpName = "file", Description = "The fall model to measure. Default: the built-in one." };
        var folds = new Option<int?>("--folds") { HelpName = "count", Description = "Train on the input instead, leaving each of so many groups of people out in turn, and compare the warning's methods." };
        var degraded = new Option<bool>("--degraded") { Description = "Repeat the measurement as poorer sensors would have recorded the input." };
        var command = new Command("study-falls", "Measure fall detection: sensitivity, specificity, lead times and directions.") { model, folds, degraded };
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            int? groups = parsed.GetValue(folds);
            if (groups is not null && (groups < 2 || parsed.GetValue(model) is not null))
            {
                throw new InputException("--folds must be 2 or more, and trains its own models, so it cannot go with --model");
            }

            FallClip[] clips = FallClip.Cut(input.Recordings(parsed));
            (FallClip, ModelFile)[] pairs = groups is { } count
                ? ConsoleTrainingLog.Show(terminal, log => FallTrial.TrainWithoutWearer(clips, count, log))
                : PairWith(clips, ModelFile.Load(parsed.GetValue(model) ?? "fall"));
            (string Name, FallTrial[] Trials)[] results =
                [.. FallTrial.Conditions.Take(parsed.GetValue(degraded) ? int.MaxValue : 1).Select(condition => (condition.Name, FallTrial.Play(pairs, condition.Sensor)))];
            FallStudyText.PrintRates(results, terminal);
            FallStudyText.PrintFalls([.. results[0].Trials.Where(trial => trial.Clip.IsFall)], terminal);
            FallStudyText.PrintMistakes(results[0].Trials, terminal);
            if (groups is { } same)
            {
                FallStudyText.PrintMethods(new FallTrainer(1).Compare(clips, same), terminal);
            }
        });
        return command;
    }

    private static (FallClip, ModelFile)[] PairWith(FallClip[] clips, ModelFile model) =>
        model.Kind == ModelKind.Fall ? [.. clips.Select(clip => (clip, model))] : throw new InputException(model.Source, "not a fall model");
}
