using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Hand;

/// <summary>The recordings from which training draws stretches, in the same mix however much background there is.</summary>
internal sealed class HandCorpus
{
    public const string None = "none";

    // Of all stretches: from recordings without any activity, and from anywhere in the others. The rest touch an activity.
    private const double BackgroundShare = 0.25;
    private const double AnywhereShare = 0.4;
    private const int PieceSamples = 15 * Units.SamplesPerSecond;

    private readonly (Signal Signal, int Start, int End)[][] _byActivity;
    private readonly Signal[] _labelled;
    private readonly Signal[] _background;

    public HandCorpus(IReadOnlyList<Signal> signals)
    {
        _byActivity =
        [
            .. signals.SelectMany(signal => signal.Runs().Where(run => IsActivity(run.Label)).SelectMany(Pieces).Select(run => (signal, run)))
                .GroupBy(found => found.run.Label, found => (found.signal, found.run.Start, found.run.End))
                .Select(group => group.ToArray()),
        ];
        _labelled = [.. _byActivity.SelectMany(runs => runs).Select(run => run.Signal)];
        _background = [.. signals.Except(_labelled)];
    }

    public static bool IsActivity(string label) => label is not ("" or None);

    public static IEnumerable<string> ActivitiesOf(IEnumerable<Signal> signals) =>
        signals.SelectMany(signal => signal.Runs()).Select(run => run.Label).Where(IsActivity).Distinct();

    /// <summary>A stretch of this length, or a whole recording that is shorter.</summary>
    public ReadOnlySpan<Sample> Draw(Random random, int length)
    {
        (Signal signal, int start) = DrawPlace(random, length);
        length = Math.Min(length, signal.Samples.Length);
        return signal.Samples.AsSpan(Math.Clamp(start, 0, signal.Samples.Length - length), length);
    }

    // Minutes of one activity must count for more than one brief performance of it.
    private static IEnumerable<(int Start, int End, string Label)> Pieces((int Start, int End, string Label) run)
    {
        for (int start = run.Start; start < run.End; start += PieceSamples)
        {
            yield return (start, Math.Min(start + PieceSamples, run.End), run.Label);
        }
    }

    private (Signal Signal, int Start) DrawPlace(Random random, int length)
    {
        Signal[]? anyOf = _background.Length > 0 && random.NextDouble() < BackgroundShare ? _background : random.NextDouble() < AnywhereShare ? _labelled : null;
        if (anyOf is not null)
        {
            Signal any = random.Pick(anyOf);
            return (any, random.Next(any.Samples.Length) - (length / 2));
        }

        (Signal signal, int start, int end) = random.Pick(random.Pick(_byActivity));
        return (signal, random.Next(start, end) - random.Next(length));
    }
}
