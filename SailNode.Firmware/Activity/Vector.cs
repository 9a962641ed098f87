using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>Three integers that are changed in place. A direction is <see cref="Units.OneG"/> long.</summary>
internal sealed class Vector
{
    // Fields, because a property costs three more IL at every use.
    internal int X, Y, Z;

    public void Set(int x, int y, int z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    public void Set(Vector other) => Set(other.X, other.Y, other.Z);

    /// <returns>The squared distance moved, for coordinates within ±13,000.</returns>
    public int MoveTo(int x, int y, int z)
    {
        int dx = x - X, dy = y - Y, dz = z - Z;
        X = x;
        Y = y;
        Z = z;
        return (dx * dx) + (dy * dy) + (dz * dz);
    }

    /// <summary>Moves 1 / 2^<paramref name="shift"/> of the way to another, rounded.</summary>
    public void Approach(Vector other, int shift)
    {
        int half = 1 << (shift - 1);
        X += (other.X - X + half) >> shift;
        Y += (other.Y - Y + half) >> shift;
        Z += (other.Z - Z + half) >> shift;
    }

    /// <summary>The part along a direction, of a vector up to 500,000 long.</summary>
    public int Along(Vector direction) => ((X * direction.X) + (Y * direction.Y) + (Z * direction.Z)) >> 12;

    /// <summary>Becomes the direction of a vector up to 2^30 long, and stays as it is if that has none.</summary>
    public void PointAlong(long x, long y, long z)
    {
        int length = IntMath.Sqrt((x * x) + (y * y) + (z * z));
        if (length > 0)
        {
            Set((int)(x * Units.OneG / length), (int)(y * Units.OneG / length), (int)(z * Units.OneG / length));
        }
    }

    /// <summary>The angle between two directions, in degrees: good to 2 up to a right angle, and too small beyond.</summary>
    public int DegreesFrom(Vector other)
    {
        int dx = X - other.X, dy = Y - other.Y, dz = Z - other.Z;
        int square = (dx * dx) + (dy * dy) + (dz * dz);
        return IntMath.Sqrt(square) * (917 + (square / 380_000)) >> 16;
    }
}
