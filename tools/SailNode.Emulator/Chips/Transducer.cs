using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>The analogue half of a three-axis sensor: it adds bias and seeded noise, rounds and clips.</summary>
/// <param name="noise">The standard deviation, in g or deg/s.</param>
/// <param name="bias">Added to every axis.</param>
internal sealed class Transducer(float noise, float bias = 0)
{
    // The sum of two even draws from 0 to 1023 has this mean and deviation.
    private const float DrawMean = 1023;
    private const float DrawDeviation = 418;

    private ulong _state = 0x9E3779B97F4A7C15 + (ulong)(noise * 1e6);

    /// <summary>The latest reading in steps: zero until the first.</summary>
    public Vector3 Steps { get; private set; }

    /// <summary>While set, the reading stays as it is.</summary>
    public bool IsFrozen { get; set; }

    public void Measure(Vector3 truth, float stepsPerUnit, int bits = 16)
    {
        if (IsFrozen)
        {
            return;
        }

        _state ^= _state << 13;
        _state ^= _state >> 7;
        _state ^= _state << 17;
        Vector3 error = (new Vector3(Draw(0), Draw(20), Draw(40)) - new Vector3(DrawMean)) * (noise / DrawDeviation);
        var limit = new Vector3(1 << (bits - 1));
        Steps = Vector3.Round(Vector3.ClampNative((truth + error + new Vector3(bias)) * stepsPerUnit, -limit, limit - Vector3.One));
    }

    /// <summary>Writes the latest reading as three words.</summary>
    public void CopyTo(Span<byte> bytes, bool isBigEndian)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            int word = (int)Steps[axis];
            bytes[(2 * axis) + (isBigEndian ? 1 : 0)] = (byte)word;
            bytes[(2 * axis) + (isBigEndian ? 0 : 1)] = (byte)(word >> 8);
        }
    }

    private int Draw(int shift) => (int)((_state >> shift) & 1023) + (int)((_state >> (shift + 10)) & 1023);
}
