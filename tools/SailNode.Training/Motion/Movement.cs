using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training.Motion;

/// <summary>Measures and combines stretches of 100 Hz motion.</summary>
internal static class Movement
{
    // A jerk of 1 g/s weighs as much as this many deg/s, so that sensors without a gyroscope have a level too.
    private const float JerkWeight = 4;
    private const float GravityRate = 0.02f;

    /// <summary>How much the sensor moves, in about deg/s.</summary>
    public static float Level(ReadOnlySpan<Sample> samples)
    {
        const int Span = 5;
        float sum = 0;
        for (int at = 0; at < samples.Length; at++)
        {
            Vector3 change = samples[at].Acceleration - samples[Math.Max(0, at - Span)].Acceleration;
            sum += samples[at].Turn.Length() + (change.Length() * (JerkWeight * Units.SamplesPerSecond / Span));
        }

        return sum / Math.Max(1, samples.Length);
    }

    /// <summary>Adds another movement, without its gravity, underneath; it repeats if it is shorter.</summary>
    public static void Underlay(Span<Sample> samples, ReadOnlySpan<Sample> other, float gain)
    {
        Vector3 gravity = other[0].Acceleration;
        for (int at = 0, from = 0; at < samples.Length; at++, from = from + 1 < other.Length ? from + 1 : 0)
        {
            gravity += (other[from].Acceleration - gravity) * GravityRate;
            ref Sample sample = ref samples[at];
            sample = sample with { Acceleration = sample.Acceleration + ((other[from].Acceleration - gravity) * gain), Turn = sample.Turn + (other[from].Turn * gain) };
        }
    }

    /// <summary>Adds the swing of a walker's arm, about any axis, and the bounce of the steps.</summary>
    /// <param name="samples">What to add it to.</param>
    /// <param name="swing">In deg/s.</param>
    /// <param name="swingsUntil">The sample at which the swing has died down to a fifth; negative for never.</param>
    /// <param name="random">For the axes, the pace and the phase.</param>
    public static void AddWalk(Span<Sample> samples, float swing, int swingsUntil, Random random)
    {
        Vector3 Part(double size) => random.NextVector(size * swing);
        (Vector3 turn, Vector3 turnLater, Vector3 turnStep) = (Direction(random.NextVector(1)) * swing, Part(0.25), Part(0.25));
        (Vector3 sway, Vector3 bounce, Vector3 bounceLater) = (Part(0.001), Part(0.0015), Part(0.001));
        (float stepSine, float stepCosine) = MathF.SinCos((float)(2 * Math.PI * random.Between(0.75, 1.1) / Units.SamplesPerSecond));
        (float sine, float cosine) = MathF.SinCos((float)random.Between(0, 2 * Math.PI));
        float left = swingsUntil < 0 ? float.MaxValue : swingsUntil;
        foreach (ref Sample sample in samples)
        {
            float gain = Math.Clamp(left-- / 30, 0.2f, 1);
            (sine, cosine) = ((sine * stepCosine) + (cosine * stepSine), (cosine * stepCosine) - (sine * stepSine));
            (float doubleSine, float doubleCosine) = (2 * sine * cosine, (cosine * cosine) - (sine * sine));
            sample = sample with
            {
                Acceleration = sample.Acceleration + (sway * cosine * gain) + (bounce * doubleCosine) + (bounceLater * doubleSine),
                Turn = sample.Turn + (((turn * sine) + (turnLater * cosine) + (turnStep * doubleSine)) * gain),
            };
        }
    }

    /// <summary>The unit vector along this one; up for one of no length.</summary>
    public static Vector3 Direction(Vector3 vector) => vector.LengthSquared() > 1e-8f ? Vector3.Normalize(vector) : Vector3.UnitZ;

    /// <summary>Stills everything outside one stretch, so that a lone movement is left.</summary>
    public static void Isolate(Span<Sample> samples, int start, int length)
    {
        const float FadeSamples = 15, Remainder = 0.04f;
        Vector3 gravity = samples[0].Acceleration, pose = Direction(samples[start].Acceleration);
        for (int at = 0; at < samples.Length; at++)
        {
            ref Sample sample = ref samples[at];
            float gain = Math.Clamp(Math.Min(at - start, start + length - at) / FadeSamples, Remainder, 1);
            gravity = Turned(gravity, sample.Turn) + ((sample.Acceleration - gravity) * GravityRate);
            pose = Turned(pose, sample.Turn * gain);
            sample = sample with { Turn = sample.Turn * gain, Acceleration = pose + ((sample.Acceleration - gravity) * gain) };
        }
    }

    /// <summary>Adds an acceleration that, like gravity, stays put in the world while the sensor turns.</summary>
    public static void AddGravity(Span<Sample> samples, Vector3 up)
    {
        foreach (ref Sample sample in samples)
        {
            up = Turned(up, sample.Turn);
            sample = sample with { Acceleration = sample.Acceleration + up };
        }
    }

    /// <summary>Appends a pause in which the sensor drifts from its last pose to the next.</summary>
    public static void Pause(List<Sample> samples, Vector3 nextAcceleration, int length)
    {
        Sample last = samples[^1];
        for (int step = 1; step <= length; step++)
        {
            samples.Add(new Sample(last.Time + ((double)step / Units.SamplesPerSecond), Vector3.Lerp(last.Acceleration, nextAcceleration, (float)step / length), default, ""));
        }
    }

    // What is fixed in the world, as the sensor sees it one sample later.
    private static Vector3 Turned(Vector3 fixedInWorld, Vector3 turnRate)
    {
        Vector3 angle = Vector3.DegreesToRadians(turnRate) / Units.SamplesPerSecond, change = Vector3.Cross(fixedInWorld, angle);
        return fixedInWorld + change + (Vector3.Cross(change, angle) / 2);
    }
}
