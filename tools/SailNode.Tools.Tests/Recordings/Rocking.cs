using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Recordings;

/// <summary>Generated motion that is known at any instant: a sensor that rocks about a slanted axis.</summary>
internal static class Rocking
{
    public const float Gravity = 9.80665f;
    public const float Radian = MathF.PI / 180;

    private static readonly Vector3 Axis = Vector3.Normalize(new Vector3(3, 2, 1));

    /// <summary>In g.</summary>
    public static Vector3 Acceleration(double time) => Vector3.Transform(Vector3.UnitZ, Quaternion.CreateFromAxisAngle(Axis, -0.6f * (float)Math.Sin(3 * time)));

    /// <summary>In deg/s; up to 103.</summary>
    public static Vector3 Turn(double time) => Axis * 1.8f * (float)Math.Cos(3 * time) / Radian;

    public static string Cells(Vector3 value, string format = "F4") => $"{value.X.ToString(format, null)},{value.Y.ToString(format, null)},{value.Z.ToString(format, null)}";

    public static string Table(string header, Func<double, string> row, double rate = 50, int rows = 150, double start = 0) =>
        string.Concat(Enumerable.Range(0, rows).Select(index => row(start + (index / rate))).Prepend(header).Select(line => line + "\n"));

    /// <summary>Three seconds in the project's own format, the middle one labelled.</summary>
    public static string Clean(string label = "wave") =>
        Table("t,ax,ay,az,gx,gy,gz,label", t => $"{t:F2},{Cells(Acceleration(t))},{Cells(Turn(t))},{(t is >= 1 and < 2 ? label : "")}");

    public static string Unlabelled() => Table("t,ax,ay,az,gx,gy,gz", t => $"{t:F2},{Cells(Acceleration(t))},{Cells(Turn(t))}");

    /// <summary>Asserts that the samples are this motion at their own times.</summary>
    public static void AssertIs(IReadOnlyList<Sample> samples, int count = 150, double rate = 50, bool hasTurn = true)
    {
        Assert.HasCount(count, samples);
        Assert.AreEqual((count - 1) / rate, samples[^1].Time - samples[0].Time, 1e-3);
        foreach (Sample sample in samples)
        {
            Assert.IsLessThan(0.005, Vector3.Distance(Acceleration(sample.Time), sample.Acceleration), $"acceleration at {sample.Time}");
            Assert.IsLessThan(0.5, Vector3.Distance(hasTurn ? Turn(sample.Time) : default, sample.Turn), $"turn rate at {sample.Time}");
        }
    }
}
