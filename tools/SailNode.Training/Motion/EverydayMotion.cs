using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training.Motion;

/// <summary>
/// Generates what a wrist does in daily life, for wearers who teach gestures and bring no background. It is a
/// Gaussian mixture over four successive 20 Hz frames, of which each step draws the last; it holds no recording.
/// </summary>
internal sealed class EverydayMotion
{
    private const int FormatVersion = 1;
    private const int Components = 96;
    private const int Axes = 6;
    private const int Frames = 4;
    private const int SamplesPerFrame = 5;
    private const int FittingRounds = 15;

    // Makes turn rates about as large as accelerations in g.
    private const float TurnUnit = 200;

    // The log-odds in favour of keeping a component, so that one kind of movement goes on for a while.
    private const float Persistence = 1.5f;

    private readonly GaussianMixture _mixture;

    private EverydayMotion(GaussianMixture mixture) => _mixture = mixture;

    /// <summary>The one that the tool carries.</summary>
    public static EverydayMotion BuiltIn()
    {
        using var stored = new BinaryReader(typeof(EverydayMotion).Assembly.GetManifestResourceStream("everyday.bin")!);
        if (stored.ReadInt32() != FormatVersion)
        {
            throw new InvalidDataException("The built-in everyday motion has another format than this build reads.");
        }

        var mixture = new GaussianMixture(Frames * Axes, Components);
        foreach (float[] values in mixture.Parameters)
        {
            stored.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        return new EverydayMotion(mixture);
    }

    public static EverydayMotion Fit(IEnumerable<Signal> signals, int seed)
    {
        float[][] points = [.. signals.SelectMany(signal => Windows([.. signal.Samples.Chunk(SamplesPerFrame).SelectMany(Middle)]))];
        return points.Length >= 100 * Components * Axes
            ? new EverydayMotion(GaussianMixture.Fit(points, Components, FittingRounds, new Random(seed)))
            : throw new InputException("everyday motion needs over half an hour of recordings");
    }

    public byte[] ToBytes() => [.. BitConverter.GetBytes(FormatVersion), .. _mixture.Parameters.SelectMany(values => MemoryMarshal.AsBytes(values.AsSpan()).ToArray())];

    /// <summary>A stretch at 100 Hz. It starts in any kind of movement, rare or common.</summary>
    public Sample[] Generate(int seconds, Random random)
    {
        const int Known = (Frames - 1) * Axes;
        var samples = new Sample[seconds * Units.SamplesPerSecond];
        var window = new float[Frames * Axes];
        int component = Draw(Array.ConvertAll(_mixture.LogDensities([]), weight => weight / 4), random);
        _mixture.Complete(window, 0, component, random);
        for (int at = 0; at < samples.Length; at++)
        {
            if (at % SamplesPerFrame == 0)
            {
                window.AsSpan(Axes).CopyTo(window);
                float[] odds = _mixture.LogDensities(window.AsSpan(0, Known));
                odds[component] += Persistence;
                component = Draw(odds, random);
                _mixture.Complete(window, Known, component, random);
            }

            float share = (at % SamplesPerFrame + 1f) / SamplesPerFrame;
            Vector3 Between(int axis) => Vector3.Lerp(new Vector3(window.AsSpan(Known - Axes + axis)), new Vector3(window.AsSpan(Known + axis)), share);
            samples[at] = new Sample((double)at / Units.SamplesPerSecond, Between(0), Between(3) * TurnUnit, "");
        }

        return samples;
    }

    private static int Draw(float[] logOdds, Random random)
    {
        TensorPrimitives.Subtract(logOdds, TensorPrimitives.Max(logOdds), logOdds);
        TensorPrimitives.Max(logOdds, -30, logOdds);
        TensorPrimitives.Exp(logOdds, logOdds);
        float left = random.NextSingle() * TensorPrimitives.Sum(logOdds);
        return Math.Max(0, Array.FindIndex(logOdds, odds => (left -= odds) < 0));
    }

    // The middle sample, not the mean: the recordings are near 20 Hz, and generating smooths once more.
    private static float[] Middle(Sample[] frame) =>
        frame[frame.Length / 2] is var (_, a, g, _) ? [a.X, a.Y, a.Z, g.X / TurnUnit, g.Y / TurnUnit, g.Z / TurnUnit] : [];

    private static IEnumerable<float[]> Windows(float[] frames) =>
        Enumerable.Range(0, Math.Max(0, (frames.Length / Axes) - Frames + 1)).Select(frame => frames[(frame * Axes)..((frame + Frames) * Axes)]);
}
