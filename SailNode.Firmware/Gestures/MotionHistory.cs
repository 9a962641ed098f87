using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>
/// The recent past at 20 frames a second, with gravity taken out: acceleration in 1/256 g, turn rate in deg/s.
/// It keeps running totals, three axes to a <c>long</c>, so that the sum over any window costs one subtraction.
/// Frames are named by their age, the latest being 0; a window runs from <c>newest</c> to just before <c>oldest</c>.
/// </summary>
public sealed class MotionHistory
{
    public const int SamplesPerFrame = 5;
    public const int FramesPerSecond = Units.SamplesPerSecond / SamplesPerFrame;

    /// <summary>The oldest age for the axes. Up to it, a full-scale sum fits its lane.</summary>
    public const int MaxAxisAge = 112;

    /// <summary>How far back the level can be read; frame numbers count modulo this.</summary>
    public const int LevelFrames = 256;

    internal const int RecentFrames = 4;

    private const int AxisMask = 127;
    private const int LevelMask = LevelFrames - 1;
    private const int PoseMask = 15;
    private const int LaneBits = 20;
    private const int LaneMask = (1 << LaneBits) - 1;
    private const int HalfLane = 1 << (LaneBits - 1);
    private const long HalfLanes = HalfLane + ((long)HalfLane << LaneBits) + ((long)HalfLane << (2 * LaneBits));
    private const long AxisTotalMask = (1L << (3 * LaneBits)) - 1;
    private const int LevelTotalMask = (1 << 24) - 1;

    private readonly long[] _accelerations = new long[AxisMask + 1];
    private readonly long[] _turns = new long[AxisMask + 1];
    private readonly int[] _levels = new int[LevelFrames];
    private readonly int[]? _poses;
    private readonly GravityTracker _gravity = new();
    private int _now;

    /// <param name="keepsPose">False for a model whose recordings had no gravity, and so no pose.</param>
    public MotionHistory(bool keepsPose) => _poses = keepsPose ? new int[PoseMask + 1] : null;

    /// <summary>The latest frame's number.</summary>
    internal int Now => _now;

    /// <summary>The six axes of each of the last <see cref="RecentFrames"/> frames, in no order.</summary>
    internal int[] Recent { get; } = new int[RecentFrames * 6];

    /// <param name="frame">From a <see cref="FrameAverager"/>.</param>
    public void Add(int[] frame)
    {
        int before = _now, now = _now = (before + 1) & LevelMask, at = (now & (RecentFrames - 1)) * 6;
        int[] recent = Recent;
        int pose = _gravity.Remove(frame, recent, at);
        int ax = recent[at], ay = recent[at + 1], az = recent[at + 2];
        int gx = recent[at + 3] = frame[3] / Units.OneDegreePerSecond;
        int gy = recent[at + 4] = frame[4] / Units.OneDegreePerSecond;
        int gz = recent[at + 5] = frame[5] / Units.OneDegreePerSecond;
        int level = (gx < 0 ? -gx : gx) + (gy < 0 ? -gy : gy) + (gz < 0 ? -gz : gz) + (((ax < 0 ? -ax : ax) + (ay < 0 ? -ay : ay) + (az < 0 ? -az : az)) >> 2);
        _levels[now] = (_levels[before] + level) & LevelTotalMask;
        if (_poses != null)
        {
            _poses[now & PoseMask] = pose;
        }

        before &= AxisMask;
        now &= AxisMask;
        _accelerations[now] = (_accelerations[before] + ((((long)az << LaneBits) + ay) << LaneBits) + ax) & AxisTotalMask;
        _turns[now] = (_turns[before] + ((((long)gz << LaneBits) + gy) << LaneBits) + gx) & AxisTotalMask;
    }

    /// <summary>How much the hand moved in a window, in about deg/s.</summary>
    public int MeanLevel(int newest, int oldest) =>
        ((_levels[(_now - newest) & LevelMask] - _levels[(_now - oldest) & LevelMask]) & LevelTotalMask) / (oldest - newest);

    /// <summary>The pose may have changed unseen.</summary>
    internal void ForgetGravity() => _gravity.Forget();

    /// <summary>Writes the means of the six axes over a window.</summary>
    internal void WriteMeans(int newest, int oldest, int[] means, int at)
    {
        int frames = oldest - newest;
        newest = (_now - newest) & AxisMask;
        oldest = (_now - oldest) & AxisMask;

        // Adding half a lane to each makes them all positive, so that none has borrowed from the next.
        long accelerations = _accelerations[newest] - _accelerations[oldest] + HalfLanes, turns = _turns[newest] - _turns[oldest] + HalfLanes;
        means[at] = ((int)(accelerations & LaneMask) - HalfLane) / frames;
        means[at + 1] = ((int)((accelerations >> LaneBits) & LaneMask) - HalfLane) / frames;
        means[at + 2] = ((int)((accelerations >> (2 * LaneBits)) & LaneMask) - HalfLane) / frames;
        means[at + 3] = ((int)(turns & LaneMask) - HalfLane) / frames;
        means[at + 4] = ((int)((turns >> LaneBits) & LaneMask) - HalfLane) / frames;
        means[at + 5] = ((int)((turns >> (2 * LaneBits)) & LaneMask) - HalfLane) / frames;
    }

    /// <summary>Writes gravity at an age under 16, with 1 g as 64; nothing if no pose is kept.</summary>
    internal void WritePose(int age, int[] features, int at)
    {
        if (_poses != null)
        {
            GravityTracker.Unpack(_poses[(_now - age) & PoseMask], features, at);
        }
    }
}
