using System;

namespace SailNode.Dsp;

/// <summary>
/// One fully connected layer: 8-bit weights, inputs within ±127, output = (bias + Σ weight × input) >> shift.
/// Three outputs share a <c>long</c>, in 21-bit lanes, so one multiply-add serves all three, and zero inputs are
/// skipped. <see cref="Fits"/> says whether any input could overflow a lane.
/// </summary>
public sealed class DenseLayer
{
    public const int MaxInput = 127;
    public const int MaxShift = 16;

    private const int Lanes = 3;
    private const int LaneBits = 21;
    private const int LaneMask = (1 << LaneBits) - 1;

    // Added to every lane, so that a negative sum never borrows from its neighbour.
    private const int LaneOffset = 1 << (LaneBits - 1);
    private const int Block = 8;

    private readonly long[][] _rows;
    private readonly long[] _biases;
    private readonly long[] _sums;
    private readonly int _shift;

    /// <param name="weights">Two's complement; all of the first input's weights come first.</param>
    /// <param name="biases">One for each output.</param>
    /// <param name="shift">0 to <see cref="MaxShift"/>.</param>
    public DenseLayer(byte[] weights, int[] biases, int shift)
    {
        Outputs = biases.Length;
        Inputs = weights.Length / Outputs;
        _shift = shift;
        _biases = new long[(Outputs + Lanes - 1) / Lanes];
        _sums = new long[_biases.Length];
        for (int output = 0; output < _biases.Length * Lanes; output++)
        {
            AddToLane(_biases, output, LaneOffset + (output < Outputs ? biases[output] : 0));
        }

        // Past the real inputs stand ones with zero weights, which end the search for non-zero inputs.
        Input = new int[Inputs + Block];
        _rows = new long[Input.Length + 1][];
        var padding = new long[_biases.Length];
        for (int input = 0; input < Input.Length; input++)
        {
            Input[input] = input < Inputs ? 0 : 1;
            _rows[input + 1] = input < Inputs ? PackRow(weights, input) : padding;
        }
    }

    internal int Inputs { get; }

    internal int Outputs { get; }

    /// <summary>The caller fills the first <see cref="Inputs"/> places and leaves the rest alone.</summary>
    public int[] Input { get; }

    /// <summary>How long an output array must be: whole lanes are written.</summary>
    public int PaddedOutputs => _sums.Length * Lanes;

    /// <summary>Whether every sum stays inside its lane, whatever the input.</summary>
    public static bool Fits(byte[] weights, int[] biases)
    {
        for (int output = 0; output < biases.Length; output++)
        {
            long bias = biases[output];
            long worst = bias < 0 ? -bias : bias;
            for (int at = output; at < weights.Length; at += biases.Length)
            {
                worst += IntMath.Abs(Signed(weights[at])) * MaxInput;
            }

            if (worst >= LaneOffset)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the outputs as they are, and returns the largest of them and of the padding's zeros.</summary>
    public int RunLinear(int[] output)
    {
        Accumulate();
        long[] sums = _sums;
        int shift = _shift, second = LaneBits + shift, third = second + LaneBits;
        int mask = LaneMask >> shift, offset = LaneOffset >> shift, at = 0, largest = int.MinValue;
        foreach (long sum in sums)
        {
            int a = output[at] = ((int)(sum >> shift) & mask) - offset;
            int b = output[at + 1] = ((int)(sum >> second) & mask) - offset;
            int c = output[at + 2] = (int)(sum >> third) - offset;
            at += Lanes;
            if (a > largest)
            {
                largest = a;
            }

            if (b > largest)
            {
                largest = b;
            }

            if (c > largest)
            {
                largest = c;
            }
        }

        return largest;
    }

    /// <summary>Writes the outputs, limited to 0 to 127, into the next layer's input.</summary>
    public void RunRectified(DenseLayer next)
    {
        Accumulate();
        long[] sums = _sums;
        int[] output = next.Input;
        int shift = _shift, second = LaneBits + shift, third = second + LaneBits;
        int mask = LaneMask >> shift, offset = LaneOffset >> shift, at = 0;
        foreach (long sum in sums)
        {
            int value = ((int)(sum >> shift) & mask) - offset;
            output[at] = value < 0 ? 0 : value < MaxInput ? value : MaxInput;
            value = ((int)(sum >> second) & mask) - offset;
            output[at + 1] = value < 0 ? 0 : value < MaxInput ? value : MaxInput;
            value = (int)(sum >> third) - offset;
            output[at + 2] = value < 0 ? 0 : value < MaxInput ? value : MaxInput;
            at += Lanes;
        }

        output[Outputs] = 1;
        output[Outputs + 1] = 1;
    }

    private static int Signed(int twosComplement) => (twosComplement << 24) >> 24;

    private static void AddToLane(long[] packed, int output, long value) => packed[output / Lanes] += value << (output % Lanes * LaneBits);

    private long[] PackRow(byte[] weights, int input)
    {
        var row = new long[_biases.Length];
        for (int output = 0; output < Outputs; output++)
        {
            AddToLane(row, output, Signed(weights[(input * Outputs) + output]));
        }

        return row;
    }

    // Eight non-zero inputs and their rows are held in locals, which makes a multiply-add of three lanes 6 IL.
    private void Accumulate()
    {
        int[] input = Input;
        long[][] rows = _rows;
        long[] sums = _sums;
        int inputs = Inputs, width = sums.Length, at = 0;
        Array.Copy(_biases, sums, width);
        do
        {
            long x0, x1, x2, x3, x4, x5, x6, x7;
            while ((x0 = input[at++]) == 0) { }
            if (at > inputs)
            {
                return;
            }

            long[] r0 = rows[at];
            while ((x1 = input[at++]) == 0) { }
            long[] r1 = rows[at];
            while ((x2 = input[at++]) == 0) { }
            long[] r2 = rows[at];
            while ((x3 = input[at++]) == 0) { }
            long[] r3 = rows[at];
            while ((x4 = input[at++]) == 0) { }
            long[] r4 = rows[at];
            while ((x5 = input[at++]) == 0) { }
            long[] r5 = rows[at];
            while ((x6 = input[at++]) == 0) { }
            long[] r6 = rows[at];
            while ((x7 = input[at++]) == 0) { }
            long[] r7 = rows[at];
            int j = width;
            do
            {
                sums[--j] += (r0[j] * x0) + (r1[j] * x1) + (r2[j] * x2) + (r3[j] * x3) + (r4[j] * x4) + (r5[j] * x5) + (r6[j] * x6) + (r7[j] * x7);
            }
            while (j != 0);
        }
        while (at < inputs);
    }
}
