using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Falls;

/// <summary>
/// A support vector machine with a Gaussian kernel and a small, fixed number of support vectors. Inputs are centred
/// and scaled to ±127, where the kernel is exp(-distance² / <see cref="KernelWidth"/>).
/// </summary>
public sealed class GaussianSvm
{
    /// <summary>The unit of scales, weights and the result; a result of 1 lies on the margin.</summary>
    public const int One = 256;

    public const int KernelWidth = 2048;
    internal const int MostMean = 4096;
    public const int MostWeight = 64 * One;
    private const int MostVectors = 96;
    private const int KernelBits = 10;

    // The table steps by a 32nd of a nat, and ends where the kernel rounds to zero.
    private const int StepShift = 5;
    private const int Steps = 244;
    private const int DecayPerStep = 63520;

    private readonly short[] _means, _scales, _weights;
    private readonly short[] _kernel = new short[Steps];
    private readonly DenseLayer _products;
    private readonly int[] _closeness;
    private readonly int _bias;

    public GaussianSvm(ModelReader model, int inputs)
    {
        int count = model.ReadByte(1, MostVectors);
        _means = model.ReadInt16s(inputs, -MostMean, MostMean);
        _scales = model.ReadInt16s(inputs, 0, short.MaxValue);
        byte[] vectors = model.ReadBytes(inputs * count);
        _weights = model.ReadInt16s(count, -MostWeight, MostWeight);
        _bias = model.ReadInt16(-MostWeight, MostWeight);

        // distance² / 2 = x·x / 2 - (v·x - v·v / 2), and a dense layer gives the bracket for three vectors at a time.
        var halfSquares = new int[count];
        for (int at = 0; at < vectors.Length; at++)
        {
            int value = (vectors[at] << 24) >> 24;
            halfSquares[at % count] -= value * value;
        }

        for (int i = 0; i < count; i++)
        {
            halfSquares[i] >>= 1;
        }

        ModelReader.Require(DenseLayer.Fits(vectors, halfSquares));
        _products = new DenseLayer(vectors, halfSquares, StepShift);
        _closeness = new int[_products.PaddedOutputs];
        long kernel = 1 << (KernelBits + 16);
        for (int step = 0; step < Steps; step++, kernel = (kernel * DecayPerStep) >> 16)
        {
            _kernel[step] = (short)((kernel + (1 << 15)) >> 16);
        }
    }

    /// <param name="inputs">Within ±<see cref="MostMean"/>.</param>
    public int Decide(int[] inputs)
    {
        short[] means = _means, scales = _scales, weights = _weights, kernel = _kernel;
        int[] scaled = _products.Input, closeness = _closeness;
        int square = 0, sum = 0;
        for (int i = means.Length - 1; i >= 0; i--)
        {
            int value = (((inputs[i] - means[i]) * scales[i]) + (One / 2)) >> 8;
            scaled[i] = value = value > DenseLayer.MaxInput ? DenseLayer.MaxInput : value < -DenseLayer.MaxInput ? -DenseLayer.MaxInput : value;
            square += value * value;
        }

        _products.RunLinear(closeness);
        square >>= StepShift + 1;
        for (int i = weights.Length - 1; i >= 0; i--)
        {
            int step = square - closeness[i];
            if (step < Steps)
            {
                sum += weights[i] * kernel[step];
            }
        }

        return (sum >> KernelBits) + _bias;
    }
}
