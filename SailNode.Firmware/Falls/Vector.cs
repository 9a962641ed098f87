using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>Three integers, each within ±16,000, that are changed in place so that nothing is allocated.</summary>
internal sealed class Vector
{
    public int X, Y, Z;

    public int Length => LengthOf(X, Y, Z);

    /// <summary>Within 1 and a thousandth, at half the IL of <see cref="IntMath.Sqrt"/>: the sides give Newton a close start.</summary>
    public static int LengthOf(int x, int y, int z)
    {
        int square = (x * x) + (y * y) + (z * z);
        int root = (((x < 0 ? -x : x) + (y < 0 ? -y : y) + (z < 0 ? -z : z)) * 3 / 4) + 1;
        root = (root + (square / root) + 1) >> 1;
        return (root + (square / root)) >> 1;
    }

    public void Set(int x, int y, int z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    /// <summary>Makes it <see cref="WaistMotion.One"/> long, unless it is zero.</summary>
    public void Normalise()
    {
        int length = IntMath.Max(Length, 1);
        Set(X * WaistMotion.One / length, Y * WaistMotion.One / length, Z * WaistMotion.One / length);
    }

    /// <summary>Between two directions this is the chord, which stands in for their angle: 2 sin(angle / 2).</summary>
    public int DistanceTo(Vector other) => LengthOf(X - other.X, Y - other.Y, Z - other.Z);
}
