using System.Numerics.Tensors;
using SailNode.Dsp;

namespace SailNode.Training.Hand;

/// <summary>The weights of stacked LSTM layers and of the linear layer that reads the last one.</summary>
internal sealed class Lstm
{
    /// <summary>The integer input that the floating-point network sees as 1.</summary>
    public const float InputUnit = 48;

    public Lstm(int inputs, int layers, int width, int classes, Random random)
    {
        Width = width;
        Layers = [.. Enumerable.Range(0, layers).Select(layer => new LinearMap((layer == 0 ? inputs : width) + width, LstmLayer.Gates * width, random))];
        Readout = new LinearMap(width, classes, random);
        foreach (LinearMap layer in Layers)
        {
            // Forget gates start open, so that gradients reach far back from the first step on.
            for (int unit = 0; unit < width; unit++)
            {
                layer.Bias(width + unit) = 1;
            }
        }
    }

    private Lstm(int width, LinearMap[] layers, LinearMap readout) => (Width, Layers, Readout) = (width, layers, readout);

    public int Width { get; }

    /// <summary>Each maps its inputs and its previous outputs to a block of rows for each gate.</summary>
    public LinearMap[] Layers { get; }

    public LinearMap Readout { get; }

    public LinearMap[] Maps => [.. Layers, Readout];

    /// <summary>A network of the same shape, without weights.</summary>
    public Lstm Zeroed() => new(Width, [.. Layers.Select(Zeroed)], Zeroed(Readout));

    public void Add(Lstm other, float share)
    {
        foreach ((LinearMap map, LinearMap added) in Maps.Zip(other.Maps))
        {
            TensorPrimitives.MultiplyAdd(added.Weights, share, map.Weights, map.Weights);
        }
    }

    public void CopyFrom(Lstm other)
    {
        foreach ((LinearMap map, LinearMap source) in Maps.Zip(other.Maps))
        {
            source.Weights.CopyTo(map.Weights, 0);
        }
    }

    private static LinearMap Zeroed(LinearMap map) => new(map.Inputs, map.Outputs);
}
