using System;

namespace SailNode.Dsp;

/// <summary>
/// One layer of long short-term memory. Gates are Q8, cells are Q12 and saturate at ±<see cref="MaxCell"/>, and
/// outputs are ±127 for ±1. One table serves every activation, since tanh x = 2σ(2x) − 1.
/// </summary>
public sealed class LstmLayer
{
    /// <summary>The sums of the gates come in this order: input, forget, output, candidate.</summary>
    public const int Gates = 4;

    /// <summary>The unit of a gate's sum.</summary>
    public const int OneSum = 16;
    internal const int MaxCell = 16;

    // The table spans sums of ±6, beyond which 8 bits show no change.
    private const int Middle = 6 * OneSum;
    private const int Last = 2 * Middle;
    private const int CellLimit = MaxCell << 12;

    private readonly DenseLayer _gates;
    private readonly int[] _sums;
    private readonly int[] _cells;
    private readonly byte[] _sigmoid = BuildSigmoid();

    /// <param name="gates">From the inputs, followed by the previous outputs, to the four sums of each cell in turn.</param>
    public LstmLayer(DenseLayer gates)
    {
        _gates = gates;
        _sums = new int[gates.PaddedOutputs];
        _cells = new int[gates.Outputs / Gates];
    }

    /// <summary>The caller fills the places of the inputs, within ±127, and leaves the rest alone.</summary>
    public int[] Input => _gates.Input;

    /// <summary>Advances by one step, and writes one output for each cell.</summary>
    public void Step(int[] output)
    {
        int[] sums = _sums, cells = _cells;
        byte[] sigmoid = _sigmoid;
        _gates.RunLinear(sums);
        int width = cells.Length, at = 0;
        for (int unit = 0; unit < width; unit++)
        {
            int index = sums[at] + Middle;
            int admit = sigmoid[index < 0 ? 0 : index < Last ? index : Last];
            index = sums[at + 1] + Middle;
            int keep = sigmoid[index < 0 ? 0 : index < Last ? index : Last];
            index = sums[at + 2] + Middle;
            int show = sigmoid[index < 0 ? 0 : index < Last ? index : Last];
            index = sums[at + 3] + Middle;
            int candidate = sigmoid[index < 0 ? 0 : index < Last ? index : Last] - 128;
            int cell = ((keep * cells[unit]) + (admit * candidate * 32)) >> 8;
            cells[unit] = cell < -CellLimit ? -CellLimit : cell < CellLimit ? cell : CellLimit;
            index = ((cell + 64) >> 7) + Middle;
            output[unit] = ((show * (sigmoid[index < 0 ? 0 : index < Last ? index : Last] - 128)) + 128) >> 8;
            at += Gates;
        }

        Array.Copy(output, 0, _gates.Input, _gates.Inputs - width, width);
    }

    /// <summary>Forgets every earlier step.</summary>
    public void Reset()
    {
        Array.Clear(_cells, 0, _cells.Length);
        Array.Clear(_gates.Input, 0, _gates.Inputs);
    }

    private static byte[] BuildSigmoid()
    {
        const long One = 1 << 24;
        const long Decay = 15_760_736; // exp(−1 / OneSum)
        var table = new byte[Last + 1];
        long power = One;
        for (int step = 0; step <= Middle; step++)
        {
            int value = (int)(((512 * One / (One + power)) + 1) >> 1);
            table[Middle + step] = (byte)value;
            table[Middle - step] = (byte)(256 - value);
            power = power * Decay / One;
        }

        return table;
    }
}
