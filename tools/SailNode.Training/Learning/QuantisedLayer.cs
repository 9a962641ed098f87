using SailNode.Dsp;
using SailNode.Training.Models;

namespace SailNode.Training.Learning;

/// <summary>The numbers of one <see cref="DenseLayer"/>.</summary>
internal sealed record QuantisedLayer(byte[] Weights, int[] Biases, int Shift)
{
    /// <summary>Rounds at the largest shift at which the weights fit 8 bits and no sum can leave its lane.</summary>
    /// <param name="weights">From integer inputs to integer outputs; all of the first input's come first.</param>
    /// <param name="biases">In the outputs' units.</param>
    public static QuantisedLayer Finest(double[] weights, double[] biases)
    {
        double largest = weights.Max(Math.Abs);
        for (int shift = DenseLayer.MaxShift; ; shift--)
        {
            int scale = 1 << shift;
            var layer = new QuantisedLayer(
                Array.ConvertAll(weights, weight => (byte)(sbyte)Math.Clamp(Math.Round(weight * scale), -127, 127)),
                Array.ConvertAll(biases, bias => (int)Math.Round((bias * scale) + (scale / 2))),
                shift);
            if (shift == 0 || (largest * scale <= 127.5 && DenseLayer.Fits(layer.Weights, layer.Biases)))
            {
                return layer;
            }
        }
    }

    public DenseLayer ToDevice() => new(Weights, Biases, Shift);

    public void WriteTo(ModelWriter model)
    {
        model.WriteByte(Shift);
        model.WriteInt32s(Biases);
        model.WriteBytes(Weights);
    }
}
