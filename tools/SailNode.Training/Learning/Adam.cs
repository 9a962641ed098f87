using System.Numerics;

namespace SailNode.Training.Learning;

/// <summary>The Adam optimiser, with decoupled weight decay, for one array of parameters.</summary>
internal sealed class Adam(float[] parameters, float weightDecay = 0)
{
    private const float MeanMemory = 0.9f;
    private const float SquareMemory = 0.99f;
    private const float Epsilon = 1e-7f;

    private readonly float[] _means = new float[parameters.Length];
    private readonly float[] _squares = new float[parameters.Length];
    private int _steps;

    /// <summary>The caller adds to it; <see cref="Step"/> uses it up.</summary>
    public float[] Gradient { get; } = new float[parameters.Length];

    /// <summary>A rate that warms up briefly and then falls to zero as a cosine.</summary>
    public static float Scheduled(float peakRate, double progress) =>
        peakRate * (float)(Math.Min(1, 0.1 + (progress * 30)) * (1 + Math.Cos(Math.PI * progress)) / 2);

    public void Step(float rate)
    {
        _steps++;
        float size = rate * MathF.Sqrt(1 - MathF.Pow(SquareMemory, _steps)) / (1 - MathF.Pow(MeanMemory, _steps));
        float keep = 1 - (rate * weightDecay);
        for (int at = 0; at < parameters.Length; at += Vector<float>.Count)
        {
            // The tiny constant keeps the moments of dead weights out of the slow subnormal range.
            Vector<float> gradient = Load(Gradient, at) + new Vector<float>(1e-15f);
            Vector<float> mean = (Load(_means, at) * MeanMemory) + (gradient * (1 - MeanMemory));
            Vector<float> square = (Load(_squares, at) * SquareMemory) + (gradient * gradient * (1 - SquareMemory));
            Store((Load(parameters, at) * keep) - (mean * size / (Vector.SquareRoot(square) + new Vector<float>(Epsilon))), parameters, at);
            Store(mean, _means, at);
            Store(square, _squares, at);
        }

        Array.Clear(Gradient);
    }

    private static Vector<float> Load(float[] values, int at)
    {
        if (at + Vector<float>.Count <= values.Length)
        {
            return new Vector<float>(values, at);
        }

        var padded = new float[Vector<float>.Count];
        values.AsSpan(at).CopyTo(padded);
        return new Vector<float>(padded);
    }

    private static void Store(Vector<float> vector, float[] values, int at)
    {
        if (!vector.TryCopyTo(values.AsSpan(at)))
        {
            for (int lane = 0; at + lane < values.Length; lane++)
            {
                values[at + lane] = vector[lane];
            }
        }
    }
}
