using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Exercise;

/// <summary>One motion's HMM: a ring of states, round which the best path goes once for each repetition.</summary>
internal sealed class MotionRing
{
    /// <summary>4 s, the furthest that a state may be dated back.</summary>
    public const int MaxAge = 400 / ExerciseFeatures.SamplesPerFrame;

    /// <summary>No state scores further below the best than this, so that one odd frame cannot end a path.</summary>
    private const int EmissionRange = 6 * Network.OneNat;

    private readonly int _first;
    private readonly int _end;
    private readonly int _lapCost;

    /// <param name="label">What is reported.</param>
    /// <param name="first">Its first state's place among the network's outputs.</param>
    /// <param name="states">At least 1.</param>
    /// <param name="lapCost">The log-odds of staying over moving on, summed round the ring.</param>
    /// <param name="isCyclic">Whether its repetitions are counted.</param>
    public MotionRing(Label label, int first, int states, int lapCost, bool isCyclic)
    {
        Label = label;
        IsCyclic = isCyclic;
        _first = first;
        _end = first + states;
        _lapCost = lapCost << Viterbi.TagBits;
    }

    public Label Label { get; }

    public bool IsCyclic { get; }

    /// <summary>Its best path's score, tagged with that path's laps.</summary>
    public int Score { get; private set; }

    /// <summary>For how many frames it has been a contender.</summary>
    public int Age { get; private set; }

    public void Restart(int[] scores, int score)
    {
        for (int state = _first; state < _end; state++)
        {
            scores[state] = Viterbi.Unreached;
        }

        Score = scores[_first] = score;
        Age = 0;
    }

    /// <summary>Takes a frame, and returns <see cref="Score"/>.</summary>
    /// <param name="scores">Of all states.</param>
    /// <param name="emissions">The network's outputs.</param>
    /// <param name="entry">The score with which a path from another motion may enter.</param>
    /// <param name="largest">The largest emission.</param>
    /// <param name="reference">Taken from every emission, which keeps the scores near zero.</param>
    public int Advance(int[] scores, int[] emissions, int entry, int largest, int reference)
    {
        Age = Score <= entry ? 1 : IntMath.Min(Age + 1, MaxAge);
        int lap = scores[_end - 1] - _lapCost + 1;
        return Score = Viterbi.Advance(scores, emissions, _first, _end, lap > entry ? lap : entry, largest - EmissionRange, reference);
    }

    /// <summary>The best path's repetitions, modulo 256. One counts from its last state on.</summary>
    public int Repetitions(int[] scores) => (scores[_end - 1] == Score ? Score + 1 : Score) & Viterbi.TagMask;
}
