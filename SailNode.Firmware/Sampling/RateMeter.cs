using SailNode.Dsp;

namespace SailNode.Firmware.Sampling;

/// <summary>Measures the chip's frame rate against the node's crystal, over the last minute or so.</summary>
internal sealed class RateMeter
{
    // A count is uncertain by one frame and one clock tick, so a shorter span says less than the nominal rate does.
    private const int MinMilliseconds = 1500;
    private const int MaxMilliseconds = 64_000;

    private readonly int _nominal;
    private int _frames;
    private int _milliseconds;

    public RateMeter(int nominalMilliHertz)
    {
        _nominal = nominalMilliHertz;
        MilliHertz = nominalMilliHertz;
    }

    /// <summary>Within a quarter of the nominal rate: more than that is no clock error.</summary>
    public int MilliHertz { get; private set; }

    /// <summary>Adds a stretch of unbroken flow that began and ended with an empty FIFO.</summary>
    public void Add(int frames, int milliseconds)
    {
        _frames += frames;
        _milliseconds += milliseconds;
        if (_milliseconds < MinMilliseconds)
        {
            return;
        }

        int measured = (int)((long)_frames * 1_000_000 / _milliseconds);
        MilliHertz = IntMath.Clamp(measured, _nominal - (_nominal >> 2), _nominal + (_nominal >> 2));
        if (_milliseconds > MaxMilliseconds)
        {
            _frames >>= 1;
            _milliseconds = (int)((long)_frames * 1_000_000 / IntMath.Max(measured, 1));
        }
    }
}
