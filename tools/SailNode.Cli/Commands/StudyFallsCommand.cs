using System.CommandLine;
using System.Text.Json;
using SailNode.Cli.Training;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Falls;

namespace SailNode.Cli.Commands;

internal sealed class StudyFallsCommand : ICommand
{
    private static readonly double[] LeadEdges = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1];
    private static readonly double[] Specificities = [0.95, 0.97, 0.99];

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
            (FallClip, ModelFile)[] pairs = groups is { } count ? TrainWithoutWearer(clips, count, terminal) : PairWith(clips, ModelFile.Load(parsed.GetValue(model) ?? "fall"));
            (string Name, FallTrial[] Trials)[] results =
                [.. FallTrial.Conditions.Take(parsed.GetValue(degraded) ? int.MaxValue : 1).Select(condition => (condition.Name, FallTrial.Play(pairs, condition.Sensor)))];
            PrintRates(results, terminal);
            PrintFalls([.. results[0].Trials.Where(trial => trial.Clip.IsFall)], terminal);
            foreach (FallTrial wrong in results[0].Trials.Where(trial => trial.Clip.IsFall == (trial.Fall is null)))
            {
                terminal.Out.WriteLine(wrong.Fall is { } fall ? $"False fall: {wrong.Clip.Name} at {fall.Time:F1} s" : $"Missed: {wrong.Clip.Name} at {wrong.Clip.Impact:F1} s");
            }

            if (groups is { } same)
            {
                PrintMethods(new FallTrainer(1).Compare(clips, same), terminal);
            }
        });
        return command;
    }

    private static (FallClip, ModelFile)[] PairWith(FallClip[] clips, ModelFile model) =>
        model.Kind == ModelKind.Fall ? [.. clips.Select(clip => (clip, model))] : throw new InputException(model.Source, "not a fall model");

    private static (FallClip, ModelFile)[] TrainWithoutWearer(FallClip[] clips, int count, Terminal terminal)
    {
        int[] folds = FallClip.Folds(clips, count);
        ModelFile[] models = ConsoleTrainingLog.Show(terminal, log => Enumerable.Range(0, folds.Max() + 1).Select(fold =>
        {
            log.Progress("Training without each group", (double)fold / count);
            return new ModelFile($"fold {fold + 1}", new FallTrainer(1).Train([.. clips.Where((_, clip) => folds[clip] != fold)], ITrainingLog.Silent));
        }).ToArray());
        return [.. clips.Select((clip, place) => (clip, models[folds[place]]))];
    }

    private static string Share(IEnumerable<FallTrial> trials, Func<FallTrial, bool> isRight) =>
        trials.Count() is > 0 and int all ? $"{(double)trials.Count(isRight) / all:F3} ({trials.Count(isRight)}/{all})" : "-";

    private static void PrintRates((string Name, FallTrial[] Trials)[] results, Terminal terminal) => terminal.RichOut.Write(Tables.Of(
        ["Sensor", "Sensitivity", "Specificity", "Warned 0.1 s ahead", "Warning specificity"],
        results.Select(result =>
        {
            ILookup<bool, FallTrial> byFall = result.Trials.ToLookup(trial => trial.Clip.IsFall);
            return new[]
            {
                result.Name,
                Share(byFall[true], trial => trial.Fall is not null),
                Share(byFall[false], trial => trial.Fall is null),
                Share(byFall[true], trial => trial.IsWarnedInTime),
                Share(byFall[false], trial => !trial.IsWarned),
            };
        })));

    private static void PrintFalls(FallTrial[] falls, Terminal terminal)
    {
        if (falls.Length == 0)
        {
            return;
        }

        terminal.RichOut.Write(Tables.Of(
            ["Lead, s", "none", .. LeadEdges.Zip(LeadEdges.Skip(1), (low, high) => $"{low} to {high}")],
            [["Falls", $"{falls.Count(trial => trial.Lead is null)}", .. LeadEdges.Zip(LeadEdges.Skip(1), (low, high) => $"{falls.Count(trial => trial.Lead >= low && (trial.Lead < high || high == LeadEdges[^1]))}")]]));
        string[] said = [.. falls.Select(trial => trial.Fall?.Label).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        terminal.RichOut.Write(Tables.Of(
            ["Label", "Warned 0.1 s ahead", .. said],
            falls.GroupBy(trial => trial.Clip.Label).OrderBy(kind => kind.Key, StringComparer.Ordinal)
                .Select(kind => said.Select(label => $"{kind.Count(trial => trial.Fall?.Label == label)}").Prepend(Share(kind, trial => trial.IsWarnedInTime)).Prepend(kind.Key))));
        double[] leads = [.. falls.Select(trial => trial.Lead).OfType<double>().Order()];
        double[] delays = [.. falls.Select(trial => trial.Fall?.Time - trial.Clip.Impact).OfType<double>().Order()];
        if (leads.Length > 0 && delays.Length > 0)
        {
            terminal.Out.WriteLine($"Median lead {leads[leads.Length / 2]:F2} s. Falls were confirmed {delays[0]:F1} to {delays[^1]:F1} s after the impact.");
        }
    }

    private static void PrintMethods(IEnumerable<(WarningMethod Method, WarningScores Scores)> methods, Terminal terminal) => terminal.RichOut.Write(Tables.Of(
        ["Warned 0.1 s ahead by", .. Specificities.Select(share => $"At specificity {share}"), "At threshold 0", "Specificity there"],
        methods.Select(pair => Specificities.Select(pair.Scores.ThresholdFor).Append(0).Select(pair.Scores.Sensitivity).Append(pair.Scores.Specificity(0))
            .Select(share => $"{share:F3}").Prepend(JsonNamingPolicy.KebabCaseLower.ConvertName(pair.Method.ToString())))));
}
