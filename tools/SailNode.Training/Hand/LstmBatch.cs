using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SailNode.Training.Learning;

namespace SailNode.Training.Hand;

/// <summary>Backpropagation through time for <see cref="Lanes"/> sequences side by side, with a class at every step.</summary>
internal sealed class LstmBatch
{
    public const int Lanes = Matrices.Tile;

    /// <summary>The class of a step that does not count in the loss.</summary>
    public const int Unknown = -1;

    private readonly LstmPass[] _layers;
    private readonly LinearPass _readout;
    private readonly int _classes;
    private readonly float[][] _inputs;
    private readonly int[] _answers;

    public LstmBatch(Lstm network, int steps)
    {
        _layers = [.. network.Layers.Select(map => new LstmPass(map, network.Width, steps))];
        _readout = new LinearPass(network.Readout, steps);
        _classes = network.Readout.Outputs;
        _inputs = [.. Enumerable.Range(0, steps).Select(_ => new float[(network.Layers[0].Inputs - network.Width) * Lanes])];
        _answers = new int[steps * Lanes];
        Gradients = [.. _layers.Select(layer => layer.Gates.Gradient), _readout.Gradient];
    }

    public int Steps => _inputs.Length;

    /// <summary>After <see cref="Backward"/>, the gradient of the summed cross-entropy for each of <see cref="Lstm.Maps"/>.</summary>
    public float[][] Gradients { get; }

    /// <summary>Sets a step's inputs, as device code makes them, and its class.</summary>
    public void Set(int lane, int step, ReadOnlySpan<int> inputs, int answer)
    {
        for (int input = 0; input < inputs.Length; input++)
        {
            _inputs[step][(input * Lanes) + lane] = inputs[input] * (1 / Lstm.InputUnit);
        }

        _answers[(step * Lanes) + lane] = answer;
    }

    public void CarryOver() => Array.ForEach(_layers, layer => layer.CarryOver());

    public void Forget(int lane) => Array.ForEach(_layers, layer => layer.Forget(lane));

    /// <summary>Each known class and the probability that it was given; after <see cref="Forward"/> and before <see cref="Backward"/>.</summary>
    public IEnumerable<(int Answer, float Probability)> Verdicts() =>
        _answers.Index().Where(place => place.Item != Unknown)
            .Select(place => (place.Item, _readout.Outputs[place.Index / Lanes][(place.Item * Lanes) + (place.Index % Lanes)]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward()
    {
        for (int step = 0; step < Steps; step++)
        {
            float[] values = _inputs[step];
            foreach (LstmPass layer in _layers)
            {
                values = layer.Forward(step, values);
            }

            values.CopyTo(_readout.Inputs[step], 0);
            Softmax(_readout.Forward(step).AsSpan(0, _classes * Lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward()
    {
        Array.ForEach(Gradients, Array.Clear);
        for (int step = Steps - 1; step >= 0; step--)
        {
            SetOutputErrors(_readout.Outputs[step], _answers.AsSpan(step * Lanes, Lanes));
            _readout.Backward(step);
            float[] errors = _readout.InputErrors;
            for (int layer = _layers.Length - 1; layer >= 0; layer--)
            {
                errors = _layers[layer].Backward(step, errors);
            }
        }
    }

    private static void SetOutputErrors(float[] probabilities, ReadOnlySpan<int> answers)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (answers[lane] != Unknown)
            {
                probabilities[(answers[lane] * Lanes) + lane] -= 1;
                continue;
            }

            for (int at = lane; at < probabilities.Length; at += Lanes)
            {
                probabilities[at] = 0;
            }
        }
    }

    // The readout's inputs lie within ±1, which keeps its outputs far from where Exp overflows.
    private static void Softmax(Span<float> values)
    {
        TensorPrimitives.Exp<float>(values, values);
        Span<float> totals = stackalloc float[Lanes];
        for (int at = 0; at < values.Length; at += Lanes)
        {
            TensorPrimitives.Add(totals, values.Slice(at, Lanes), totals);
        }

        for (int at = 0; at < values.Length; at += Lanes)
        {
            TensorPrimitives.Divide(values.Slice(at, Lanes), totals, values.Slice(at, Lanes));
        }
    }
}
