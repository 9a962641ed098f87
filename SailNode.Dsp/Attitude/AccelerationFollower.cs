namespace SailNode.Dsp;

/// <summary>Up without a gyroscope: the direction of the acceleration, smoothed over half a second.</summary>
internal sealed class AccelerationFollower
{
    private const int Span = 50;
    private const int Fraction = 8;

    /// <summary>A shorter mean, as in free fall, has no direction worth following.</summary>
    private const int LeastLength = (Units.OneG / 8) << Fraction;

    private int _x, _y, _z;
    private int _samples;

    /// <summary>Whether a whole span has been seen, so that the direction can be trusted.</summary>
    public bool IsSteady => _samples == Span;

    public void TakeOver(int upX, int upY, int upZ)
    {
        _x = upX << Fraction;
        _y = upY << Fraction;
        _z = upZ << Fraction;
        _samples = Span;
    }

    public void Add(int ax, int ay, int az, ref int upX, ref int upY, ref int upZ)
    {
        // A plain mean at first, so that the first sample weighs no more than the others.
        int samples = _samples < Span ? ++_samples : Span;
        long x = _x += ((ax << Fraction) - _x) / samples;
        long y = _y += ((ay << Fraction) - _y) / samples;
        long z = _z += ((az << Fraction) - _z) / samples;
        long length = IntMath.Sqrt((x * x) + (y * y) + (z * z));
        if (length >= LeastLength)
        {
            upX = (int)(x * Units.OneG / length);
            upY = (int)(y * Units.OneG / length);
            upZ = (int)(z * Units.OneG / length);
        }
    }
}
