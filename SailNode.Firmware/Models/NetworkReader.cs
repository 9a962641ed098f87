using SailNode.Dsp;

namespace SailNode.Firmware.Models;

/// <summary>Reads a network from a model, and refuses one whose sums could overflow.</summary>
public static class NetworkReader
{
    private const int MaxLayers = 4;
    private const int MaxWidth = 255;

    public static Network Read(ModelReader model, int inputs, int outputs)
    {
        var layers = new DenseLayer[model.ReadByte(1, MaxLayers)];
        for (int i = 0; i < layers.Length; i++)
        {
            int width = model.ReadByte(1, MaxWidth);
            layers[i] = ReadLayer(model, inputs, width);
            inputs = width;
        }

        ModelReader.Require(inputs == outputs);
        return new Network(layers);
    }

    internal static DenseLayer ReadLayer(ModelReader model, int inputs, int outputs)
    {
        int shift = model.ReadByte(0, DenseLayer.MaxShift);
        int[] biases = model.ReadInt32s(outputs, int.MinValue, int.MaxValue);
        byte[] weights = model.ReadBytes(inputs * outputs);
        ModelReader.Require(DenseLayer.Fits(weights, biases));
        return new DenseLayer(weights, biases, shift);
    }
}
