using System.Text.Json;
using SailNode.Training.Falls;

namespace SailNode.Cli.Commands;

/// <summary>What <c>study-falls</c> prints.</summary>
internal static class FallStudyText
{
    private static readonly double[] LeadEdges = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1];
    private static readonly double[] Specificities = [0.95, 0.97, 0.99];

    public static void PrintRates((string Name, FallTrial[] Trials)[] results, Terminal terminal) => terminal.RichOut.Write(Tables.Of(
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

    public static void PrintFalls(FallTrial[] falls, Terminal terminal)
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

    public static void PrintMethods(IEnumerable<(WarningMethod Method, WarningScores Scores)> methods, Terminal terminal) => terminal.RichOut.Write(Tables.Of(
        ["Warned 0.1 s ahead by", .. Specificities.Select(share => $"At specificity {share}"), "At threshold 0", "Specificity there"],
        methods.Select(pair => Specificities.Select(pair.Scores.ThresholdFor).Append(0).Select(pair.Scores.Sensitivity).Append(pair.Scores.Specificity(0))
            .Select(share => $"{share:F3}").Prepend(JsonNamingPolicy.KebabCaseLower.ConvertName(pair.Method.ToString())))));

    public static void PrintMistakes(FallTrial[] trials, Terminal terminal)
    {
        foreach (FallTrial wrong in trials.Where(trial => trial.Clip.IsFall == (trial.Fall is null)))
        {
            terminal.Out.WriteLine(wrong.Fall is { } fall ? $"False fall: {wrong.Clip.Name} at {fall.Time:F1} s" : $"Missed: {wrong.Clip.Name} at {wrong.Clip.Impact:F1} s");
        }
    }

    private static string Share(IEnumerable<FallTrial> trials, Func<FallTrial, bool> isRight) =>
        trials.Count() is > 0 and int all ? $"{(double)trials.Count(isRight) / all:F3} ({trials.Count(isRight)}/{all})" : "-";
}
