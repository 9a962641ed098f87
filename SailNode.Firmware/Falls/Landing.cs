using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>
/// Looks back for a bump after which the wearer stayed down, and measures it. It uses the accelerometer alone, and
/// means over several frames rather than peaks, so that it does without a gyroscope, a high rate or a wide range.
/// </summary>
/// <remarks>Windows are counted in frames from the bump.</remarks>
public sealed class Landing
{
    /// <summary>How many frames after a bump it is judged.</summary>
    public const int Delay = 55;

    public const int Measures = 11;

    /// <summary>The measure of how far the wearer had already let themselves down.</summary>
    public const int Lowering = Measures - 1;

    private const int One = WaistMotion.One;
    private const int Mask = WaistHistory.Mask;
    private const int Earliest = -70;
    private const int Undisturbed = -40;
    private const int Settled = 32;
    private const int LeastBump = One * 115 / 100;
    private const int PeakReach = 10;

    // Chords of 30, 40, 60, 70 and 80 degrees.
    private const int Moved = 133;
    private const int Leaning = 175;
    private const int Lying = 256;
    private const int Flat = 294;
    private const int Overturned = 329;

    /// <summary>No body is braked at 1.5 g for 0.8 s; a node that is shaken in the hand is.</summary>
    private const int MostBrakingFrames = 20;

    /// <summary>Nobody on the floor, however restless, strays this far from 1 g on average.</summary>
    private const int MostBounce = One * 4 / 10;

    private const int MetrePerSecond = 650;

    private readonly WaistMotion _motion;
    private readonly WaistHistory _history;
    private readonly Vector _upright;
    private readonly Vector _before = new(), _after = new(), _early = new(), _late = new(), _landed = new();

    internal Landing(WaistMotion motion, BodyAxes axes)
    {
        _motion = motion;
        _history = motion.History;
        _upright = axes.Upright;
    }

    /// <summary>True if a landing lies <see cref="Delay"/> frames back; its measures are then written, from 0 to about 1,000.</summary>
    public bool TryMeasure(int[] measures)
    {
        // The first two tests are cheap, and turn away rest and every step of a walk.
        int bump = _motion.Now - Delay;
        if (_history.Length[bump & Mask] < LeastBump || !MayBeDown() || !IsPeak(bump))
        {
            return false;
        }

        _history.Mean(bump + Settled, bump + Delay + 1, _after);
        _history.Mean(bump + Earliest, bump + Undisturbed, _before);
        int gravity = _after.Length;
        _after.Normalise();
        _before.Normalise();
        int tilt = _after.DistanceTo(_upright);

        // A node that has only just started has not seen the earlier pose.
        int change = _motion.Age < Delay - Undisturbed ? tilt : _after.DistanceTo(_before);
        if (IntMath.Abs(gravity - One) > One * 3 / 10 || tilt < (change < Moved ? Lying : Leaning) || IsShaken(bump) || IsRunningOn(bump))
        {
            return false;
        }

        int gravityBefore = IntMath.Clamp(_history.MeanLength(bump + Earliest, bump + Undisturbed), One * 85 / 100, One * 115 / 100);
        measures[0] = IntMath.Min(tilt, Flat);
        measures[1] = IntMath.Min(change, Overturned);
        int speed = measures[2] = SpeedAtImpact(bump, gravityBefore, gravity);
        MeasureImpact(bump, measures);
        for (int i = 0; i < Lowering; i++)
        {
            int root = IntMath.Sqrt(IntMath.Abs(measures[i]) * 16);
            measures[i] = measures[i] < 0 ? -root : root;
        }

        // A little braking is part of any movement, and counts for less the faster the wearer then came down.
        int lowering = SpeedCheckedWhileBent(bump) - (IntMath.Max(MetrePerSecond, speed) / 2);
        measures[Lowering] = IntMath.Clamp(lowering, 0, 2 * MetrePerSecond) * 100 / MetrePerSecond;
        return true;
    }

    /// <summary>Whether the mean of up over the last second or so leans by 25 degrees.</summary>
    private bool MayBeDown() =>
        (_motion.PoseX * _upright.X) + (_motion.PoseY * _upright.Y) + (_motion.PoseZ * _upright.Z) < (One * One * 9 / 10) << WaistMotion.Fine
        || IsBent(_motion.Now);

    /// <summary>Whether the acceleration is more than 37 degrees from upright.</summary>
    private bool IsBent(int frame)
    {
        WaistHistory history = _history;
        Vector upright = _upright;
        int at = frame & Mask;
        return (history.X[at] * upright.X) + (history.Y[at] * upright.Y) + (history.Z[at] * upright.Z) < history.Length[at] * (One * 8 / 10);
    }

    private int SmoothLength(int frame)
    {
        short[] lengths = _history.Length;
        return (lengths[(frame - 1) & Mask] + (2 * lengths[frame & Mask]) + lengths[(frame + 1) & Mask]) >> 2;
    }

    private bool IsPeak(int bump)
    {
        int peak = SmoothLength(bump);
        bool isPeak = peak > LeastBump;
        for (int reach = 1; isPeak && reach <= PeakReach; reach++)
        {
            isPeak = SmoothLength(bump - reach) < peak && SmoothLength(bump + reach) <= peak;
        }

        return isPeak;
    }

    private bool IsShaken(int bump)
    {
        int braking = 0;
        for (int frame = -20; frame <= 20; frame++)
        {
            braking += _history.Length[(bump + frame) & Mask] > One * 3 / 2 ? 1 : 0;
        }

        return braking > MostBrakingFrames;
    }

    private bool IsRunningOn(int bump)
    {
        int bounce = 0;
        for (int frame = Settled; frame < Delay; frame++)
        {
            bounce += IntMath.Abs(_history.Length[(bump + frame) & Mask] - One);
        }

        return bounce > MostBounce * (Delay - Settled);
    }

    private void MeasureImpact(int bump, int[] measures)
    {
        WaistHistory history = _history;
        Vector up = _landed;
        measures[3] = SmoothLength(bump);
        measures[4] = history.MeanLength(bump - 2, bump + 3) - history.MeanLength(bump - 12, bump - 4);
        history.Mean(bump - 7, bump - 3, _early);
        history.Mean(bump - 1, bump + 3, _late);
        measures[5] = _late.DistanceTo(_early);
        measures[6] = history.Shaking(bump - 6, bump + 10);
        measures[7] = history.Shaking(bump + 15, bump + 35);

        history.Mean(bump + 5, bump + 15, up);
        measures[8] = 0;
        for (int frame = -2; frame < 8; frame++)
        {
            int at = (bump + frame) & Mask;
            measures[8] += Vector.LengthOf(history.X[at] - up.X, history.Y[at] - up.Y, history.Z[at] - up.Z);
        }

        history.Mean(bump - 20, bump - 8, _early);
        _early.Normalise();
        up.Normalise();
        measures[9] = IntMath.Min(up.DistanceTo(_early), Overturned);
    }

    /// <summary>
    /// The fastest descent near the bump, given rest at both ends of two seconds. An accelerometer's offset makes
    /// gravity seem to change with the pose, so each side of the bump has its own.
    /// </summary>
    private int SpeedAtImpact(int bump, int gravityBefore, int gravityAfter)
    {
        const int First = -30, End = 20, Turning = 8;
        short[] lengths = _history.Length;
        int step = gravityAfter - gravityBefore;
        int drift = _history.MeanLength(bump + First, bump + End) - gravityBefore - (step * (End + (Turning / 2)) / (End - First));
        int speed = 0, fastest = int.MinValue;
        for (int frame = First; frame < 5; frame++)
        {
            speed += gravityBefore + drift + (step * IntMath.Clamp(frame + Turning, 0, Turning) / Turning) - lengths[(bump + frame) & Mask];
            fastest = frame >= -15 && speed > fastest ? speed : fastest;
        }

        return fastest;
    }

    /// <summary>The most downward speed that the wearer's own muscles took away, bent over, well before the bump.</summary>
    private int SpeedCheckedWhileBent(int bump)
    {
        const int End = -18;
        int gravity = IntMath.Clamp(_history.MeanLength(bump + Earliest, bump + End), One * 85 / 100, One * 110 / 100);
        int speed = 0, most = 0;
        for (int frame = bump + Earliest; frame != bump + End; frame++)
        {
            if (IsBent(frame))
            {
                speed = IntMath.Max(0, speed + _history.Length[frame & Mask] - gravity);
                most = IntMath.Max(most, speed);
            }
        }

        return most;
    }
}
