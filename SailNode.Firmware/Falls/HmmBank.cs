using System;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Falls;

/// <summary>
/// Six left-to-right HMMs of three states, the first three for falls, scored by Viterbi on a sliding window of symbols.
/// Costs are negative log-likelihoods in sixteenths of a nat. An emission's cost includes that of staying in its
/// state, and a cost for the state in which the path ends makes up for the moves.
/// </summary>
public sealed class HmmBank
{
    public const int Models = 6;
    public const int FallModels = 3;
    public const int States = 3;
    public const int AllStates = Models * States;
    public const int Window = 10;
    internal const int MostEndCost = 1000;
    private const int Unreached = 1 << 20;

    private readonly byte[] _emissions;
    private readonly short[] _ends;
    private readonly int[] _rows = new int[Window];

    /// <param name="emissions">By symbol, then model, then state.</param>
    /// <param name="ends">By model, then state.</param>
    public HmmBank(byte[] emissions, short[] ends)
    {
        _emissions = emissions;
        _ends = ends;
    }

    internal static HmmBank Read(ModelReader model) =>
        new(model.ReadBytes(Codebook.Symbols * AllStates), model.ReadInt16s(AllStates, -MostEndCost, MostEndCost));

    public void Slide(int symbol)
    {
        Array.Copy(_rows, 1, _rows, 0, Window - 1);
        _rows[Window - 1] = symbol * AllStates;
    }

    /// <summary>Writes each model's log-likelihood less their mean, which takes out how common the symbols are.</summary>
    public void Score(int[] likelihoods, int first)
    {
        int sum = 0;
        for (int model = 0; model < Models; model++)
        {
            sum += likelihoods[first + model] = CostOf(model * States);
        }

        for (int at = first; at < first + Models; at++)
        {
            likelihoods[at] = (sum / Models) - likelihoods[at];
        }
    }

    // The whole window is scored at every frame, so the three states stay in locals: half the IL of Viterbi.Advance.
    private int CostOf(int firstState)
    {
        byte[] emissions = _emissions;
        int[] rows = _rows;
        int first = emissions[rows[0] + firstState], second = Unreached, third = Unreached, frame = 1;
        do
        {
            int at = rows[frame] + firstState;
            third = (third < second ? third : second) + emissions[at + 2];
            second = (second < first ? second : first) + emissions[at + 1];
            first += emissions[at];
        }
        while (++frame < Window);

        first += _ends[firstState];
        second += _ends[firstState + 1];
        third += _ends[firstState + 2];
        first = first < second ? first : second;
        return first < third ? first : third;
    }
}
