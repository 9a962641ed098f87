namespace SailNode.Dsp;

/// <summary>Low-passes and decimates: a frame is the mean of a run of samples, in the samples' units.</summary>
public sealed class FrameAverager
{
    private readonly int _samplesPerFrame;
    private long _acceleration;
    private long _turn;
    private int _missing;

    /// <param name="samplesPerFrame">1 to 15, so that a full-scale sum fits its 21-bit lane.</param>
    public FrameAverager(int samplesPerFrame)
    {
        _samplesPerFrame = samplesPerFrame;
        _missing = samplesPerFrame;
    }

    /// <summary>The latest frame: ax, ay, az, gx, gy, gz.</summary>
    public int[] Frame { get; } = new int[6];

    /// <summary>Takes a sample; true when it completes a frame.</summary>
    public bool TryAdd(int ax, int ay, int az, int gx, int gy, int gz)
    {
        _acceleration += ((((long)az << 21) + ay) << 21) + ax;
        _turn += ((((long)gz << 21) + gy) << 21) + gx;
        if (--_missing != 0)
        {
            return false;
        }

        _missing = _samplesPerFrame;
        Unpack(_acceleration, 0);
        Unpack(_turn, 3);
        _acceleration = 0;
        _turn = 0;
        return true;
    }

    // Adding half a lane before each shift returns what a negative lane borrowed from the one above.
    private void Unpack(long sums, int at)
    {
        int[] frame = Frame;
        int count = _samplesPerFrame;
        frame[at] = ((int)sums << 11 >> 11) / count;
        sums = (sums + (1 << 20)) >> 21;
        frame[at + 1] = ((int)sums << 11 >> 11) / count;
        frame[at + 2] = (int)((sums + (1 << 20)) >> 21) / count;
    }
}
