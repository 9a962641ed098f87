using System;

namespace SailNode.Firmware.Hand;

/// <summary>
/// Fixed-lag Viterbi over labels, any of which may follow another at one cost. Each label carries its best path
/// in a <c>long</c>, four bits a frame, so there is nothing to trace back.
/// </summary>
public sealed class HandDecoder
{
    public const int MaxLabels = 1 << LabelBits;
    public const int MaxLag = (64 / LabelBits) - 1;

    private const int LabelBits = 4;

    private readonly int[] _scores;
    private readonly long[] _paths;
    private readonly int _lag;
    private readonly int _switchCost;
    private readonly int _maxEvidence;
    private int _best;
    private long _firstChoices;

    /// <param name="labels">Label 0 is the one that held before the first frame.</param>
    /// <param name="lag">How many later frames a decision waits for.</param>
    /// <param name="switchCost">What a change of label costs.</param>
    /// <param name="maxEvidence">The most that one frame can count against a label.</param>
    public HandDecoder(int labels, int lag, int switchCost, int maxEvidence)
    {
        _scores = new int[labels];
        _paths = new long[labels];
        _lag = lag;
        _switchCost = switchCost;
        _maxEvidence = maxEvidence;
        Reset();
    }

    /// <summary>In what percentage of the decided label's frames so far it was also the likeliest on its own.</summary>
    public int Confidence
    {
        get
        {
            long path = _paths[_best];
            int label = LabelAt(path, _lag), frames = 0, agreed = 0;
            for (int age = _lag; age >= 0 && LabelAt(path, age) == label; age--)
            {
                frames++;
                agreed += LabelAt(_firstChoices, age) == label ? 1 : 0;
            }

            return 100 * agreed / frames;
        }
    }

    /// <summary>Takes a frame's log-odds and the largest of them; returns the label of the frame that came the lag before.</summary>
    public int Advance(int[] logOdds, int largest)
    {
        int[] scores = _scores;
        long[] paths = _paths;
        long leadingPath = paths[_best];
        int lead = scores[_best], switched = lead - _switchCost, floor = largest - _maxEvidence, best = int.MinValue, firstChoice = 0;
        for (int label = 0; label < scores.Length; label++)
        {
            int stay = scores[label], evidence = logOdds[label];
            paths[label] = ((stay >= switched ? paths[label] : leadingPath) << LabelBits) + label;

            // Counted from the lead, scores stay small for ever.
            int score = scores[label] = (stay >= switched ? stay : switched) - lead + (evidence > floor ? evidence : floor);
            if (score > best)
            {
                best = score;
                _best = label;
            }

            if (evidence == largest)
            {
                firstChoice = label;
            }
        }

        _firstChoices = (_firstChoices << LabelBits) + firstChoice;
        return LabelAt(paths[_best], _lag);
    }

    /// <summary>Starts again as after a long run of label 0.</summary>
    internal void Reset()
    {
        Array.Clear(_paths, 0, _paths.Length);
        Array.Clear(_scores, 0, _scores.Length);
        _scores[0] = _switchCost;
        _best = 0;
        _firstChoices = 0;
    }

    private static int LabelAt(long path, int age) => (int)(path >> (age * LabelBits)) & (MaxLabels - 1);
}
