using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Emulator.Attitude;

/// <summary>The attitude at one row of a recording, in the sensor's axes.</summary>
/// <param name="Time">The row's own time.</param>
/// <param name="Up">A unit vector.</param>
/// <param name="FreeAcceleration">The row's acceleration without gravity, in g.</param>
internal readonly record struct Pose(double Time, Vector3 Up, Vector3 FreeAcceleration)
{
    /// <summary>Degrees about x, -180 to 180.</summary>
    public double Roll => double.RadiansToDegrees(Math.Atan2(Up.Y, Up.Z));

    /// <summary>Degrees about y, -90 to 90; positive when x points below the horizon.</summary>
    public double Pitch => double.RadiansToDegrees(Math.Atan2(0 - Up.X, double.Hypot(Up.Y, Up.Z)));

    internal static Pose Of(Sample row, Vector3 towardsUp)
    {
        Vector3 up = Vector3.Normalize(towardsUp);
        return new Pose(row.Time, up, row.Acceleration - up);
    }
}
