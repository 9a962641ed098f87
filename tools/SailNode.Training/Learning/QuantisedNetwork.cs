using System.Numerics.Tensors;
using SailNode.Dsp;
using SailNode.Training.Models;

namespace SailNode.Training.Learning;

/// <summary>An <see cref="Mlp"/> rounded to the device's integers, with its first output made zero.</summary>
internal sealed class QuantisedNetwork
{
    private const int CalibrationExamples = 8192;
    private const double UnclippedShare = 0.9995;

    private readonly List<QuantisedLayer> _layers = [];

    /// <param name="trained">The network.</param>
    /// <param name="typical">Inputs that show how large the hidden activations get.</param>
    public QuantisedNetwork(Mlp trained, Examples typical)
    {
        double inputScale = Mlp.InputUnit;
        foreach (MlpLayer layer in trained.Layers)
        {
            bool isLast = layer == trained.Layers[^1];
            double outputScale = isLast ? Network.OneNat : DenseLayer.MaxInput / LargeActivation(trained, layer, typical);
            _layers.Add(Quantise(layer, inputScale, outputScale, isLast));
            inputScale = outputScale;
        }
    }

    /// <summary>The network as the node runs it.</summary>
    public Network ToDevice() => new([.. _layers.Select(layer => layer.ToDevice())]);

    /// <summary>Writes what <c>NetworkReader</c> reads.</summary>
    public void WriteTo(ModelWriter model)
    {
        model.WriteByte(_layers.Count);
        foreach (QuantisedLayer layer in _layers)
        {
            model.WriteByte(layer.Biases.Length);
            layer.WriteTo(model);
        }
    }

    /// <summary>What rounding cost: the share of examples that each network puts in the right class.</summary>
    public (double Float, double Integer) Accuracy(Mlp trained, Examples examples)
    {
        Network device = ToDevice();
        int example = 0, floatHits = 0, integerHits = 0;
        foreach (float[] logits in trained.Predict(examples))
        {
            TensorPrimitives.ConvertChecked<sbyte, int>(examples.InputsOf(example), device.Input);
            int largest = device.Run(), answer = examples.ClassOf(example++);
            floatHits += TensorPrimitives.IndexOfMax(logits) == answer ? 1 : 0;
            integerHits += Array.IndexOf(device.Output, largest) == answer ? 1 : 0;
        }

        return ((double)floatHits / examples.Count, (double)integerHits / examples.Count);
    }

    private static double LargeActivation(Mlp trained, MlpLayer layer, Examples typical)
    {
        var values = new List<float> { 0.1f };
        int stride = Math.Max(1, typical.Count / CalibrationExamples);
        foreach (int[] batch in Enumerable.Range(0, typical.Count / stride).Select(i => i * stride).Chunk(Mlp.BatchSize))
        {
            trained.Forward(typical, batch);
            values.AddRange(layer.Values.Take(batch.Length * layer.Columns).Where(value => value > 1e-3));
        }

        values.Sort();
        return values[(int)(values.Count * UnclippedShare)];
    }

    private static QuantisedLayer Quantise(MlpLayer layer, double inputScale, double outputScale, bool isRelativeToFirst)
    {
        double Value(float[] values, int row, int output) => outputScale * (values[(row * layer.Columns) + output] - (isRelativeToFirst ? values[row * layer.Columns] : 0));
        return QuantisedLayer.Finest(
            [.. Enumerable.Range(0, layer.Inputs * layer.Outputs).Select(at => Value(layer.Weights, at / layer.Outputs, at % layer.Outputs) / inputScale)],
            [.. Enumerable.Range(0, layer.Outputs).Select(output => Value(layer.Biases, 0, output))]);
    }
}
