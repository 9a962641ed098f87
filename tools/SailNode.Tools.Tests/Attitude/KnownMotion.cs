using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training;

namespace SailNode.Tools.Tests.Attitude;

/// <summary>Generated motion whose true attitude is known.</summary>
/// <param name="Orientation">From the sensor's axes to the world's, by time in seconds.</param>
/// <param name="Push">Acceleration in the world's axes without gravity, in g.</param>
internal sealed record KnownMotion(Func<double, Quaternion> Orientation, Func<double, Vector3> Push)
{
    public const double Step = 1.0 / Units.SamplesPerSecond;

    public Vector3 GyroBias { get; init; } = new(0.3f, -0.2f, 0.1f);

    public static KnownMotion Still(Quaternion pose) => new(_ => pose, _ => default);

    /// <summary>Turns through every pose at up to 500 deg/s for each unit of vigour, and shakes at up to 1 g; repeats every 60 s.</summary>
    public static KnownMotion Tumbling(float vigour) => new(
        t => Quaternion.CreateFromYawPitchRoll(3 * Wave(t, 7) + (vigour * Wave(t, 41)), 2 * Wave(t, 5) + (vigour * Wave(t, 53) / 2), 3 * Wave(t, 3) + (vigour * Wave(t, 29))),
        t => vigour * new Vector3(Wave(t, 71), Wave(t, 47), Wave(t, 113)) * 0.6f);

    public static float DegreesBetween(Vector3 a, Vector3 b) => float.RadiansToDegrees(MathF.Atan2(Vector3.Cross(a, b).Length(), Vector3.Dot(a, b)));

    public Vector3 UpAt(double time) => Vector3.Transform(Vector3.UnitZ, Quaternion.Conjugate(Orientation(time)));

    /// <summary>What a noisy sensor reads. Like a chip, it gives the mean over the interval that has just ended.</summary>
    public IEnumerable<Sample> Samples(double from, double to, double step = Step)
    {
        var random = new Random(1);
        for (int tick = 0; from + (tick * step) < to; tick++)
        {
            double time = from + (tick * step), middle = time - (step / 2);
            Quaternion turn = Quaternion.Conjugate(Orientation(time - step)) * Orientation(time);
            var axis = new Vector3(turn.X, turn.Y, turn.Z);
            Vector3 rate = Vector3.RadiansToDegrees(axis * (2 * MathF.Asin(axis.Length()) / (axis.Length() + 1e-12f) / (float)step));
            Vector3 acceleration = Vector3.Transform(Push(middle) + Vector3.UnitZ, Quaternion.Conjugate(Orientation(middle)));
            yield return new Sample(time, acceleration + random.NextVector(0.004), rate + GyroBias + random.NextVector(0.1), "");
        }
    }

    private static float Wave(double time, int cyclesPerMinute) => (float)Math.Sin(Math.Tau * time * cyclesPerMinute / 60);
}
