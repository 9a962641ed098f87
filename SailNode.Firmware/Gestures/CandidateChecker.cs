using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>Rejects what is no command, by a candidate's whole shape, its HMM's fit and the calm before it.</summary>
public sealed class CandidateChecker
{
    private const int UsualShare = Candidate.FullShare * 4 / 5;
    private const int FullShareWorth = 8 * Network.OneNat;

    // What it costs to have moved, just before, as much as in the candidate itself.
    private const int RestlessCost = 8 * Network.OneNat;

    // Within a second of one command, another is far likelier than at any other time.
    private const int SeriesCredit = Network.OneNat;
    private const int HalfSecond = MotionHistory.FramesPerSecond / 2;
    private const int SteadyHalfSeconds = 8;

    private readonly ShapeFeatures _features = new();
    private readonly Network _network;

    /// <param name="network">Its outputs are the background, then the gestures.</param>
    public CandidateChecker(Network network)
    {
        _network = network;
        Evidence = new int[network.Outputs - 1];
    }

    /// <summary>For each gesture, the log-odds that the last candidate was it rather than no command.</summary>
    public int[] Evidence { get; }

    /// <param name="history">What has been sensed.</param>
    /// <param name="candidate">What the scorer found.</param>
    /// <param name="lastCommand">The age at which the previous command ended.</param>
    public bool IsCommand(MotionHistory history, Candidate candidate, int lastCommand)
    {
        _features.Write(history, candidate.Newest, candidate.Oldest, lastCommand, _network.Input);
        _network.Run();
        int doubt = RestlessCost * Restlessness(history, candidate.Oldest, lastCommand) / (history.MeanLevel(candidate.Newest, candidate.Oldest) + 1);
        doubt -= lastCommand < candidate.Oldest + (2 * HalfSecond) ? SeriesCredit : 0;
        bool isCommand = false;
        for (int gesture = 0; gesture < Evidence.Length; gesture++)
        {
            int fit = (candidate.Shares[gesture] - UsualShare) * FullShareWorth / Candidate.FullShare;
            Evidence[gesture] = _network.Output[gesture + 1] + fit - doubt;
            isCommand |= Evidence[gesture] > 0;
        }

        return isCommand;
    }

    // The level from 1.5 to 0.5 s before the start, unless the wearer is commanding, and half the level just before it.
    // A level that has held for seconds, as in walking, counts only in part.
    private static int Restlessness(MotionHistory history, int start, int lastCommand)
    {
        int steady = int.MaxValue;
        for (int age = start + HalfSecond; age < start + (SteadyHalfSeconds * HalfSecond); age += HalfSecond)
        {
            steady = IntMath.Min(steady, history.MeanLevel(age, age + HalfSecond));
        }

        int excused = steady * 3 / 4;
        int earlier = ShapeFeatures.IsCommanding(start, lastCommand) ? 0 : history.MeanLevel(start + HalfSecond, start + (3 * HalfSecond)) - excused;
        return earlier + (IntMath.Max(0, history.MeanLevel(start + 1, start + 6) - excused) / 2);
    }
}
