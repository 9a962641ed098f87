using SailNode.Firmware.Models;

namespace SailNode.Firmware.Falls;

/// <summary>A weighted sum whose result is in <see cref="GaussianSvm.One"/>, like that of the other machine.</summary>
public sealed class LinearSvm
{
    /// <summary>The extra bits of the weights and the bias.</summary>
    public const int Fine = 8;

    public const int MostBias = 1 << 28;

    private readonly short[] _weights;
    private readonly int _bias;

    internal LinearSvm(ModelReader model, int inputs)
    {
        _weights = model.ReadInt16s(inputs, short.MinValue, short.MaxValue);
        _bias = model.ReadInt32(-MostBias, MostBias);
    }

    /// <param name="inputs">Their sizes add up to less than 50,000.</param>
    internal int Decide(int[] inputs)
    {
        int sum = _bias;
        for (int i = 0; i < _weights.Length; i++)
        {
            sum += _weights[i] * inputs[i];
        }

        return sum >> Fine;
    }
}
