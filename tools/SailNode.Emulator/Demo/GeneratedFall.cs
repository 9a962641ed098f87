using System.Numerics;
using SailNode.Dsp;
using SailNode.Firmware.Falls;
using SailNode.Recordings;

namespace SailNode.Emulator.Demo;

/// <summary>
/// Generated motion of a waist node whose x points right, y ahead and z up: the wearer stands, walks, topples like a
/// pole, hits the floor and lies there. It is for tests and the demo, and says nothing about real falls.
/// </summary>
internal sealed record GeneratedFall
{
    private const float Step = 1f / Units.SamplesPerSecond;
    private const float Gravity = 9.81f;
    private const float WaistHeight = 0.95f;
    private const float StandingSeconds = 1.5f;
    private const float StepsPerSecond = 1.8f;
    private const float BrakingSeconds = 0.16f;

    /// <summary>Gravity over the length of the pendulum that swings like a body about its feet, per second squared.</summary>
    private const float Toppling = 6.5f;

    /// <summary>In radians a second.</summary>
    private const float Stumble = 0.5f;

    /// <summary>Unknown falls forward.</summary>
    public FallDirection Direction { get; init; } = FallDirection.Forward;

    /// <summary>After about five seconds of walking the node can name the direction.</summary>
    public double WalkingSeconds { get; init; } = 6;

    /// <summary>After 30 s the node reports that the wearer is still lying.</summary>
    public double LyingSeconds { get; init; } = 4;

    /// <summary>Seeds the sensor's noise.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>When the acceleration peaks.</summary>
    public double ImpactTime => Samples().MaxBy(sample => sample.Acceleration.Length()).Time;

    /// <summary>At 100 Hz from time zero. The fall is labelled as the node would, such as <c>fall-forward</c>.</summary>
    public IEnumerable<Sample> Samples()
    {
        var random = new Random(Seed);
        Vector3 Noise(float size) => (new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - new Vector3(0.5f)) * size;
        return Upright().Concat(Falling())
            .Select((sample, tick) => new Sample((double)tick / Units.SamplesPerSecond, sample.Acceleration + Noise(0.02f), sample.Turn + Noise(1), sample.Label));
    }

    private IEnumerable<Sample> Upright()
    {
        for (float time = -StandingSeconds; time < WalkingSeconds; time += Step)
        {
            float size = (float)Math.Clamp(Math.Min(time, WalkingSeconds - time) * 2, 0, 1), phase = MathF.Tau * StepsPerSecond * time;
            var swing = new Vector3(0.08f * MathF.Sin(phase / 2), 0.18f * MathF.Sin(phase), -0.25f * MathF.Cos(phase));
            yield return new Sample(0, Vector3.UnitZ + (swing * size), new Vector3(0, 0, 25 * size * MathF.Cos(phase / 2)), "");
        }
    }

    private IEnumerable<Sample> Falling()
    {
        (Vector3 towards, string label) = Direction switch
        {
            FallDirection.Backward => (-Vector3.UnitY, "fall-backward"),
            FallDirection.Left => (-Vector3.UnitX, "fall-left"),
            FallDirection.Right => (Vector3.UnitX, "fall-right"),
            _ => (Vector3.UnitY, "fall-forward"),
        };
        Sample Sensed(float along, float across, float rate, string label) =>
            new(0, (Vector3.UnitZ * along) + (towards * across), Vector3.Cross(Vector3.UnitZ, towards) * float.RadiansToDegrees(rate), label);

        float lean = 0, rate = 0;
        for (float time = 0; lean < MathF.PI / 2; time += Step, lean += rate * Step)
        {
            float gain = (Toppling * MathF.Sin(lean)) + (time < 0.25f ? Stumble / 0.25f : 0);
            rate += gain * Step;

            // The feet can push the body but not pull it: late in the fall they slide.
            yield return Sensed(MathF.Max(0, MathF.Cos(lean) - (WaistHeight * rate * rate / Gravity)), (WaistHeight * gain / Gravity) - MathF.Sin(lean), rate, label);
        }

        for (float time = 0; time < BrakingSeconds + LyingSeconds; time += Step)
        {
            // The floor takes the waist's speed in half a sine, during which the body bounces back to lie flat.
            float phase = MathF.PI * time / BrakingSeconds;
            float braking = phase < MathF.PI ? WaistHeight * rate * MathF.PI / (2 * BrakingSeconds * Gravity) * MathF.Sin(phase) : 0;
            float shudder = 0.8f * MathF.Exp(-6 * time) * MathF.Sin(45 * time);
            yield return Sensed(shudder, -1 - braking, phase < MathF.PI ? rate * MathF.Cos(phase) * (1 - (phase / MathF.PI)) : 0, phase < MathF.PI ? label : "");
        }
    }
}
