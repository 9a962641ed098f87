using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SailNode.Training.Hand;

/// <summary>
/// One LSTM layer unrolled over the steps of a batch: the floating-point twin of <c>LstmLayer</c>. As there, the
/// candidate is 2σ(z) − 1, so that all four gates take one activation.
/// </summary>
internal sealed class LstmPass
{
    private const int Lanes = LstmBatch.Lanes;

    private readonly int _size;
    private readonly int _recurrentAt;

    // Cells and outputs as each step finds them, so both have one more entry than there are steps.
    private readonly float[][] _cells;
    private readonly float[][] _outputs;
    private readonly float[][] _squashed;
    private readonly float[] _cellErrors;

    public LstmPass(LinearMap map, int width, int steps)
    {
        _size = width * Lanes;
        _recurrentAt = (map.Inputs - width) * Lanes;
        Gates = new LinearPass(map, steps);
        float[][] Buffers(int count) => [.. Enumerable.Range(0, count).Select(_ => new float[_size])];
        (_cells, _outputs, _squashed) = (Buffers(steps + 1), Buffers(steps + 1), Buffers(steps));
        _cellErrors = new float[_size];
    }

    public LinearPass Gates { get; }

    /// <summary>Lets the next batch go on from where this one ended.</summary>
    public void CarryOver()
    {
        _cells[^1].CopyTo(_cells[0], 0);
        _outputs[^1].CopyTo(_outputs[0], 0);
    }

    public void Forget(int lane)
    {
        for (int at = lane; at < _size; at += Lanes)
        {
            _cells[0][at] = _outputs[0][at] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Forward(int step, ReadOnlySpan<float> inputs)
    {
        inputs.CopyTo(Gates.Inputs[step]);
        _outputs[step].CopyTo(Gates.Inputs[step], _recurrentAt);
        float[] activations = Gates.Forward(step);
        TensorPrimitives.Sigmoid<float>(activations, activations);
        Span<Vector<float>> gates = Vectors(activations), before = Vectors(_cells[step]), cells = Vectors(_cells[step + 1]);
        for (int i = 0, n = cells.Length; i < n; i++)
        {
            cells[i] = (gates[n + i] * before[i]) + (gates[i] * ((gates[(3 * n) + i] * 2) - Vector<float>.One));
        }

        TensorPrimitives.Tanh<float>(_cells[step + 1], _squashed[step]);
        TensorPrimitives.Multiply(_squashed[step], activations.AsSpan(2 * _size, _size), _outputs[step + 1]);
        return _outputs[step + 1];
    }

    /// <summary>Steps must come from last to first.</summary>
    /// <returns>The loss's gradient at the step's inputs.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Backward(int step, float[] outputErrors)
    {
        if (step == _squashed.Length - 1)
        {
            Array.Clear(_cellErrors);
            Array.Clear(Gates.InputErrors);
        }

        Span<Vector<float>> gates = Vectors(Gates.Outputs[step]), before = Vectors(_cells[step]), squashed = Vectors(_squashed[step]);
        Span<Vector<float>> above = Vectors(outputErrors), later = Vectors(Gates.InputErrors.AsSpan(_recurrentAt)), cellErrors = Vectors(_cellErrors);
        Vector<float> one = Vector<float>.One;
        for (int i = 0, n = before.Length; i < n; i++)
        {
            Vector<float> admit = gates[i], keep = gates[n + i], show = gates[(2 * n) + i], candidate = gates[(3 * n) + i];
            Vector<float> outputError = above[i] + later[i];
            Vector<float> cellError = cellErrors[i] + (outputError * show * (one - (squashed[i] * squashed[i])));
            gates[i] = cellError * ((candidate * 2) - one) * admit * (one - admit);
            gates[n + i] = cellError * before[i] * keep * (one - keep);
            gates[(2 * n) + i] = outputError * squashed[i] * show * (one - show);
            gates[(3 * n) + i] = cellError * admit * 2 * candidate * (one - candidate);
            cellErrors[i] = cellError * keep;
        }

        Gates.Backward(step);
        return Gates.InputErrors;
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}
