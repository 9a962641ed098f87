using System.Numerics;
using SailNode.Dsp;

namespace SailNode.Recordings;

/// <summary>One instant of a recording.</summary>
/// <param name="Time">Seconds on the recording's own clock.</param>
/// <param name="Acceleration">In g.</param>
/// <param name="Turn">In deg/s; zero when there is no gyroscope.</param>
/// <param name="Label">Empty when unlabelled.</param>
internal readonly record struct Sample(double Time, Vector3 Acceleration, Vector3 Turn, string Label)
{
    /// <summary>The same instant from a sensor that is worn turned.</summary>
    public Sample Turned(Quaternion turn) => this with { Acceleration = Vector3.Transform(Acceleration, turn), Turn = Vector3.Transform(Turn, turn) };

    /// <summary>The mirror image in each axis whose sign is -1. A mirror also reverses the sense of every turn.</summary>
    public Sample Mirrored(Vector3 signs) => this with { Acceleration = Acceleration * signs, Turn = Turn * (signs * (signs.X * signs.Y * signs.Z)) };

    /// <summary>Hands the sample to device code, rounded and saturated to its units.</summary>
    public void FeedTo(ISampleSink sink)
    {
        Vector3 a = Quantise(Acceleration * Units.OneG, Units.MaxAcceleration);
        Vector3 g = Quantise(Turn * Units.OneDegreePerSecond, Units.MaxTurnRate);
        sink.Add((int)a.X, (int)a.Y, (int)a.Z, (int)g.X, (int)g.Y, (int)g.Z);
    }

    private static Vector3 Quantise(Vector3 value, float limit) =>
        Vector3.Round(Vector3.ClampNative(value, new Vector3(-limit), new Vector3(limit)));
}
