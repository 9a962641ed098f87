using System;
using SailNode.Firmware.Models;

namespace SailNode.Reference;

/// <summary>A fully connected HMM over symbols, scored by Viterbi in the integer log domain.</summary>
public sealed class DiscreteHmm
{
    public const int States = 20;
    public const int Symbols = 20;

    private readonly short[] _start;
    private readonly short[] _transitions;
    private readonly short[] _emissions;
    private readonly int[] _scores = new int[States];
    private readonly int[] _next = new int[States];

    internal DiscreteHmm(ModelReader model)
    {
        _start = model.ReadInt16s(States, short.MinValue, 0);
        _transitions = model.ReadInt16s(States * States, short.MinValue, 0);
        _emissions = model.ReadInt16s(States * Symbols, short.MinValue, 0);
    }

    /// <summary>The log-likelihood of the best path through the symbols from <paramref name="first"/> on.</summary>
    internal int Score(byte[] symbols, int first)
    {
        int[] scores = _scores, next = _next;
        short[] transitions = _transitions;
        for (int state = 0; state < States; state++)
        {
            scores[state] = _start[state] + _emissions[(state * Symbols) + symbols[first]];
        }

        for (int at = first + 1; at < symbols.Length; at++)
        {
            for (int to = 0, transition = 0; to < States; to++)
            {
                int best = int.MinValue;
                for (int from = 0; from < States; from++)
                {
                    int score = scores[from] + transitions[transition++];
                    if (score > best)
                    {
                        best = score;
                    }
                }

                next[to] = best + _emissions[(to * Symbols) + symbols[at]];
            }

            Array.Copy(next, scores, States);
        }

        int result = int.MinValue;
        foreach (int score in scores)
        {
            result = score > result ? score : result;
        }

        return result;
    }
}
