using SailNode.Firmware.Hand;
using SailNode.Training.Motion;

namespace SailNode.Training.Hand;

/// <summary>The recordings that early stopping watches and the network does not learn from meanwhile.</summary>
internal sealed class HeldOut
{
    private const int OneIn = 5;

    private readonly (int[] Frame, int Answer)[] _frames;

    private HeldOut(string[] names, Signal[] signals, string[] labels)
    {
        (Names, Signals) = (names, signals);
        var maker = new FrameMaker(labels);
        _frames =
        [
            .. signals.SelectMany(signal => signal.Samples).Chunk(HandFeatures.SamplesPerFrame)
                .Where(samples => samples.Length == HandFeatures.SamplesPerFrame)
                .Select(samples => maker.Take(samples))
                .Select(answer => (maker.Frame.ToArray(), answer)),
        ];
    }

    /// <summary>Of the people, or else of the recordings.</summary>
    public string[] Names { get; }

    public Signal[] Signals { get; }

    /// <summary>
    /// A fifth of the people, or failing that of the recordings, such that the others still show every activity.
    /// Null if nobody can be spared.
    /// </summary>
    public static HeldOut? Choose(Signal[] signals, string[] labels, Random random) =>
        Choose(signals, signal => signal.Person, labels, random) ?? Choose(signals, signal => signal.Recording.Name, labels, random);

    /// <summary>The probability that the network gives to wrong classes, as a mean over the true classes.</summary>
    public double ErrorOf(Lstm network)
    {
        var batch = new LstmBatch(network, HandLessons.Steps);
        var verdicts = new List<(int Answer, float Probability)>();
        int laneLength = (_frames.Length + LstmBatch.Lanes - 1) / LstmBatch.Lanes;
        for (int done = 0; done < laneLength; done += batch.Steps)
        {
            for (int lane = 0; lane < LstmBatch.Lanes; lane++)
            {
                for (int step = 0; step < batch.Steps; step++)
                {
                    int at = (lane * laneLength) + done + step;
                    (int[] frame, int answer) = done + step < laneLength && at < _frames.Length ? _frames[at] : ([], LstmBatch.Unknown);
                    batch.Set(lane, step, frame, answer);
                }
            }

            batch.Forward();
            verdicts.AddRange(batch.Verdicts());
            batch.CarryOver();
        }

        return 1 - verdicts.GroupBy(verdict => verdict.Answer, verdict => verdict.Probability).Average(probabilities => probabilities.Average());
    }

    private static HeldOut? Choose(Signal[] signals, Func<Signal, string> nameOf, string[] labels, Random random)
    {
        Dictionary<string, string[]> shown = signals.GroupBy(nameOf).ToDictionary(group => group.Key, group => HandCorpus.ActivitiesOf(group).ToArray());
        string[] candidates = [.. shown.Keys.Where(name => shown[name].Length > 0).Order(StringComparer.Ordinal)];
        random.Shuffle(candidates);
        var chosen = new List<string>();
        foreach (string name in candidates.OrderByDescending(name => shown[name].Length))
        {
            IEnumerable<string> remaining = candidates.Except([name, .. chosen]).SelectMany(other => shown[other]);
            if (chosen.Count < Math.Max(1, candidates.Length / OneIn) && !shown[name].Except(remaining).Any())
            {
                chosen.Add(name);
            }
        }

        return chosen.Count == 0 ? null : new HeldOut([.. chosen], [.. signals.Where(signal => chosen.Contains(nameOf(signal)))], labels);
    }
}
