using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Hand;

/// <summary>Stacked LSTM layers and a linear one, whose outputs are log-odds against the first.</summary>
public sealed class HandNetwork
{
    public const int MaxLayers = 4;
    public const int MaxWidth = 512;

    private readonly LstmLayer[] _layers;
    private readonly DenseLayer _readout;

    /// <exception cref="ModelException">The model cannot be used.</exception>
    public HandNetwork(ModelReader model, int outputs)
    {
        _layers = new LstmLayer[model.ReadByte(1, MaxLayers)];
        int width = model.ReadInt16(1, MaxWidth), inputs = HandFeatures.Count;
        for (int i = 0; i < _layers.Length; i++)
        {
            _layers[i] = new LstmLayer(NetworkReader.ReadLayer(model, inputs + width, LstmLayer.Gates * width));
            inputs = width;
        }

        _readout = NetworkReader.ReadLayer(model, width, outputs);
        Input = _layers[0].Input;
        Output = new int[_readout.PaddedOutputs];
    }

    /// <summary>Takes a frame of <see cref="HandFeatures"/>.</summary>
    public int[] Input { get; }

    /// <summary>In units of <see cref="Network.OneNat"/>.</summary>
    public int[] Output { get; }

    /// <returns>The largest output.</returns>
    public int Step()
    {
        LstmLayer[] layers = _layers;
        for (int next = 1; next <= layers.Length; next++)
        {
            layers[next - 1].Step(next < layers.Length ? layers[next].Input : _readout.Input);
        }

        return _readout.RunLinear(Output);
    }

    internal void Reset()
    {
        foreach (LstmLayer layer in _layers)
        {
            layer.Reset();
        }
    }
}
