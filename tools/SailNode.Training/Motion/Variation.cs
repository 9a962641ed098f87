using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training.Motion;

/// <summary>One other way in which the same movement might have been made and sensed.</summary>
internal sealed record Variation
{
    // What changes more slowly than this is taken for gravity, which a larger movement does not scale.
    private const float GravityRate = 1f / Units.SamplesPerSecond;

    /// <summary>How the sensor is turned on the body.</summary>
    public Quaternion Turn { get; init; } = Quaternion.Identity;

    /// <summary>The axis, 0 to 2, that is reversed before the turn, as on the other side of the body; null for none.</summary>
    public int? MirroredAxis { get; init; }

    /// <summary>Above 1 is faster.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>How far the speed wanders around that, as a share below 1.</summary>
    public double Unevenness { get; init; }

    public Vector3 AccelerationGain { get; init; } = Vector3.One;

    public Vector3 TurnGain { get; init; } = Vector3.One;

    /// <summary>In g.</summary>
    public Vector3 AccelerationBias { get; init; }

    /// <summary>In deg/s.</summary>
    public Vector3 TurnBias { get; init; }

    /// <summary>Draws a turn (degrees about each axis), a speed and a size (shares), each with this standard deviation.</summary>
    public static Variation Draw(Random random, double degrees, double speed, double size)
    {
        var gain = new Vector3((float)random.NextFactor(size));
        return new Variation { Turn = random.NextTurn(degrees), Speed = random.NextFactor(speed), AccelerationGain = gain, TurnGain = gain };
    }

    /// <summary>Appends the varied movement, at 100 Hz like the original, with its labels.</summary>
    public void Apply(ReadOnlySpan<Sample> samples, List<Sample> varied, Random random)
    {
        Matrix4x4 turn = Matrix4x4.CreateScale(MirroredAxis is { } axis ? Vector3.One.WithElement(axis, -1) : Vector3.One) * Matrix4x4.CreateFromQuaternion(Turn);
        Vector3 turnGain = MirroredAxis is null ? TurnGain : -TurnGain;
        Vector3 gravity = samples.IsEmpty ? default : samples[0].Acceleration;
        double phase = random.Between(0, 2 * Math.PI), wander = random.Between(2, 6) / Units.SamplesPerSecond, step = Speed;
        for (double at = 0; at < samples.Length - 1; at += step)
        {
            if (Unevenness > 0 && varied.Count % 8 == 0)
            {
                step = Speed * (1 + (Unevenness * Math.Sin(phase + (at * wander))));
            }

            ref readonly Sample before = ref samples[(int)at];
            ref readonly Sample after = ref samples[(int)at + 1];
            float share = (float)(at - (int)at);
            Vector3 acceleration = Vector3.Lerp(before.Acceleration, after.Acceleration, share);
            gravity += (acceleration - gravity) * GravityRate;
            varied.Add(new Sample(
                (double)varied.Count / Units.SamplesPerSecond,
                Vector3.TransformNormal(gravity + ((acceleration - gravity) * AccelerationGain), turn) + AccelerationBias,
                Vector3.TransformNormal(Vector3.Lerp(before.Turn, after.Turn, share) * turnGain, turn) + TurnBias,
                before.Label));
        }
    }
}
