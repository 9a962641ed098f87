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
            int shift = model.ReadByte(0, DenseLayer.MaxShift);
            int[] biases = model.ReadInt32s(width, int.MinValue, int.MaxValue);
            byte[] weights = model.ReadBytes(inputs * width);
            ModelReader.Require(DenseLayer.Fits(weights, biases));
            layers[i] = new DenseLayer(weights, biases, shift);
            inputs = width;
        }

        ModelReader.Require(inputs == outputs);
        return new Network(layers);
    }
}
