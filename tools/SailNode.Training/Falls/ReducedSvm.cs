using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SailNode.Firmware.Falls;
using SailNode.Training.Learning;
using SailNode.Training.Models;

namespace SailNode.Training.Falls;

/// <summary>
/// A Gaussian-kernel SVM with a fixed budget of support vectors. An exact solution keeps thousands, which a node cannot
/// afford; here the hinge loss also moves the vectors, and sets the kernel's width along each input.
/// </summary>
internal sealed class ReducedSvm
{
    /// <summary>The length of a row of inputs, and the most support vectors.</summary>
    public const int Width = 2 * Matrices.Tile;

    public const int Batch = 128;
    private const int Vectors = 24;
    private const float Penalty = 1e-5f;

    private readonly int _inputs;

    // Vectors are stored by input, and apply to inputs that have been multiplied by their gains.
    private readonly float[] _vectors = new float[Width * Width], _gains = new float[Width], _weights = new float[Width], _bias = new float[1];
    private readonly Adam _vectorSteps, _gainSteps, _weightSteps, _biasSteps;
    private readonly float[] _scaled = new float[Batch * Width], _kernels = new float[Batch * Width], _pulls = new float[Batch * Width];
    private readonly float[] _transposed = new float[Width * Width];

    /// <param name="inputs">How many places of a row are in use.</param>
    /// <param name="drawRow">Gives a standardised example of the class asked for, from which a vector starts.</param>
    public ReducedSvm(int inputs, Func<bool, float[]> drawRow)
    {
        _inputs = inputs;
        _gains.AsSpan(0, inputs).Fill(MathF.Sqrt(1f / inputs));
        for (int vector = 0; vector < Vectors; vector++)
        {
            float[] row = drawRow(vector % 2 == 0);
            _weights[vector] = vector % 2 == 0 ? 0.1f : -0.1f;
            for (int input = 0; input < inputs; input++)
            {
                _vectors[(input * Width) + vector] = 0.8f * row[input] * _gains[input];
            }
        }

        (_vectorSteps, _gainSteps, _weightSteps, _biasSteps) = (new Adam(_vectors), new Adam(_gains), new Adam(_weights), new Adam(_bias));
    }

    /// <summary>The caller fills it with <see cref="Batch"/> standardised rows.</summary>
    public float[] Rows { get; } = new float[Batch * Width];

    public float[] Verdicts { get; } = new float[Batch];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Judge()
    {
        Span<float> squares = stackalloc float[Width];
        for (int at = 0; at < _vectors.Length; at++)
        {
            squares[at % Width] += _vectors[at] * _vectors[at];
        }

        for (int row = 0; row < Batch * Width; row += Width)
        {
            float square = 0;
            for (int input = 0; input < _inputs; input++)
            {
                float value = _scaled[row + input] = Rows[row + input] * _gains[input];
                square += value * value;
            }

            for (int vector = 0; vector < Width; vector++)
            {
                _kernels[row + vector] = -(square + squares[vector]) / 2;
            }
        }

        Matrices.MultiplyAdd(_scaled, _vectors, _kernels, Batch, Width, Width);
        TensorPrimitives.Multiply(_kernels, 2, _kernels);
        TensorPrimitives.MaxNumber(_kernels, -30, _kernels);
        TensorPrimitives.Exp(_kernels, _kernels);
        for (int row = 0; row < Batch; row++)
        {
            float verdict = _bias[0];
            for (int vector = 0; vector < Vectors; vector++)
            {
                verdict += _weights[vector] * _kernels[(row * Width) + vector];
            }

            Verdicts[row] = verdict;
        }
    }

    /// <summary>One step down the smoothed hinge loss of the rows, of which the first are falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(int falls, float rate)
    {
        Judge();
        Span<float> byRow = stackalloc float[Batch], byVector = stackalloc float[Width];
        for (int row = 0; row < Batch; row++)
        {
            float sign = row < falls ? 1 : -1, error = -sign * Math.Clamp(1 - (sign * Verdicts[row]), 0, 1) / Batch;
            _biasSteps.Gradient[0] += error;
            for (int vector = 0; vector < Vectors; vector++)
            {
                ref float kernel = ref _kernels[(row * Width) + vector];
                _weightSteps.Gradient[vector] += error * kernel;
                kernel *= 2 * error * _weights[vector];
                byRow[row] += kernel;
                byVector[vector] += kernel;
            }

            _kernels.AsSpan((row * Width) + Vectors, Width - Vectors).Clear();
        }

        FindShapeGradients(byRow, byVector);
        TensorPrimitives.MultiplyAdd(_weights, Penalty, _weightSteps.Gradient, _weightSteps.Gradient);
        _weightSteps.Step(rate);
        _biasSteps.Step(rate);
        _vectorSteps.Step(rate / 4);
        _gainSteps.Step(rate / 10);
    }

    /// <summary>Writes what <see cref="GaussianSvm"/> reads.</summary>
    /// <param name="model">Where to.</param>
    /// <param name="means">What was taken from each input to standardise it.</param>
    /// <param name="spreads">What it was then divided by.</param>
    /// <param name="threshold">The verdict that is to become zero.</param>
    public void WriteTo(ModelWriter model, int[] means, float[] spreads, double threshold)
    {
        double unit = Math.Sqrt(GaussianSvm.KernelWidth);
        static int Weight(double value) => (int)Math.Clamp(Math.Round(value * GaussianSvm.One), -GaussianSvm.MostWeight, GaussianSvm.MostWeight);
        model.WriteByte(Vectors);
        model.WriteInt16s(means);
        model.WriteInt16s(spreads.Select((spread, input) => (int)Math.Min(short.MaxValue, Math.Round(Math.Abs(_gains[input]) * unit * GaussianSvm.One / spread))));
        model.WriteBytes([.. Enumerable.Range(0, _inputs).SelectMany(input => _vectors.Skip(input * Width).Take(Vectors)
            .Select(value => (byte)(sbyte)Math.Clamp(Math.Round(value * unit * Math.Sign(_gains[input])), -127, 127)))]);
        model.WriteInt16s(_weights.Take(Vectors).Select(weight => Weight(weight)));
        model.WriteInt16(Weight(_bias[0] - threshold));
    }

    // _kernels now holds how hard each row pulls on each vector, per unit of their difference.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindShapeGradients(ReadOnlySpan<float> byRow, ReadOnlySpan<float> byVector)
    {
        float[] vectorGradient = _vectorSteps.Gradient, gainGradient = _gainSteps.Gradient;
        Matrices.TransposeMultiplyAdd(_scaled, _kernels, vectorGradient, Width, Batch, Width);
        for (int at = 0; at < _vectors.Length; at++)
        {
            vectorGradient[at] -= byVector[at % Width] * _vectors[at];
        }

        Array.Clear(_pulls);
        Matrices.Transpose(_vectors, _transposed, Width, Width);
        Matrices.MultiplyAdd(_kernels, _transposed, _pulls, Batch, Width, Width);
        for (int row = 0; row < Batch; row++)
        {
            for (int input = 0, at = row * Width; input < _inputs; input++, at++)
            {
                gainGradient[input] += (_pulls[at] - (byRow[row] * _scaled[at])) * Rows[at];
            }
        }
    }
}
