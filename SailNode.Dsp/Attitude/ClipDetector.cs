namespace SailNode.Dsp;

/// <summary>Counts fast samples at which the gyroscope was at the end of its range, whatever that range is.</summary>
internal sealed class ClipDetector
{
    private const int FullScale = 1990 * Units.OneDegreePerSecond;

    /// <summary>A guess at the turn that goes unseen in one clipped sample, 3 degrees.</summary>
    private const long LostPerSample = TiltKalman.One / 20;

    private int _lastPeak;
    private int _repeats;
    private int _clipped;

    /// <summary>The largest of three magnitudes.</summary>
    public static int Peak(int x, int y, int z)
    {
        x = x < 0 ? -x : x;
        y = y < 0 ? -y : y;
        z = z < 0 ? -z : z;
        return x > y ? (x > z ? x : z) : (y > z ? y : z);
    }

    public void Add(int gx, int gy, int gz)
    {
        // A smaller range shows as a flat top. Two equal samples also occur on either side of an honest peak.
        int peak = Peak(gx, gy, gz);
        _repeats = peak == _lastPeak ? IntMath.Min(_repeats + 1, 2) : 0;
        _lastPeak = peak;
        if (_repeats == 2 || peak >= FullScale)
        {
            _clipped++;
        }
    }

    /// <summary>The Q20 angle that may have been missed since the last call.</summary>
    public long TakeLostAngle()
    {
        long angle = _clipped * LostPerSample;
        _clipped = 0;
        return angle;
    }
}
