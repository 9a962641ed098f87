using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>
/// The part of fall detection that never sleeps: 25 frames a second, and the running sums that must be current when a
/// fall begins. Nothing that is taken from them depends on the node's heading.
/// </summary>
/// <remarks>
/// Accelerations and directions are in <see cref="One"/>. A speed is a leaky sum of accelerations, so that 650 is
/// 1 m/s. The results are fields, because reading a property costs a call.
/// </remarks>
internal sealed class WaistMotion
{
    public const int FramesPerSecond = Units.SamplesPerSecond / FallSenses.SamplesPerFrame;

    /// <summary>One g, and the length of a direction.</summary>
    public const int One = 256;

    /// <summary>The extra bits of the slow means.</summary>
    public const int Fine = 8;

    private const int FromUnits = 4;
    private const int OffsetFrames = 64;

    /// <summary>More than this is movement, and must not pass for the accelerometer's offset.</summary>
    private const int MostOffset = One / 4;

    private const int WakingDescent = 200;
    private const int FastDescent = 520;
    private const int WakingTipSquared = 31 * 31;
    private const int FastTipSquared = 77 * 77;
    private const int TipFrames = 10;

    public readonly WaistHistory History = new();
    public readonly FrameAverager Averager = new(FallSenses.SamplesPerFrame);

    /// <summary>The latest frame's number. It may wrap, so only differences mean anything.</summary>
    public int Now = -1;

    /// <summary>How many frames have been seen, up to the history's length.</summary>
    public int Age;

    /// <summary>Upward acceleration, without gravity.</summary>
    public int Lift;

    /// <summary>The downward speed that follows from it.</summary>
    public int Descent;

    /// <summary>The same from the acceleration's length, which needs no attitude, and its mean over a third of a second.</summary>
    public int Unloading, Drop;

    /// <summary>Horizontal acceleration and velocity, in the node's axes.</summary>
    public int PushX, PushY, PushZ, DriftX, DriftY, DriftZ;

    /// <summary>The mean of up over the last second or so, with <see cref="Fine"/> more bits.</summary>
    public int PoseX, PoseY, PoseZ;

    /// <summary>The mean size of <see cref="Lift"/> over the same time, with <see cref="Fine"/> more bits.</summary>
    public int Agitation;

    /// <summary>The turn rate about up, in <see cref="Units"/>, and its mean over a quarter of a second.</summary>
    public int Spin, MeanSpin;

    /// <summary>Whether the waist is going down or tipping fast enough to be falling.</summary>
    public bool IsSuspect;

    private readonly AttitudeFilter _attitude;
    private int _liftOffset, _loadOffset;

    public WaistMotion(AttitudeFilter attitude) => _attitude = attitude;

    /// <summary>Takes the frame that <see cref="Averager"/> has just completed. One method, since a call costs IL.</summary>
    public void Advance()
    {
        int[] frame = Averager.Frame;
        WaistHistory history = History;
        AttitudeFilter attitude = _attitude;
        int at = ++Now & WaistHistory.Mask;
        int x = frame[0] >> FromUnits, y = frame[1] >> FromUnits, z = frame[2] >> FromUnits;
        int upX = attitude.UpX >> FromUnits, upY = attitude.UpY >> FromUnits, upZ = attitude.UpZ >> FromUnits;
        int length = Vector.LengthOf(x, y, z);
        history.UpX[at] = (short)upX;
        history.UpY[at] = (short)upY;
        history.UpZ[at] = (short)upZ;
        int offsetFrames = Age > WaistHistory.Mask ? OffsetFrames : GrowOlder(at);
        history.X[at] = (short)x;
        history.Y[at] = (short)y;
        history.Z[at] = (short)z;
        history.Length[at] = (short)length;

        int along = ((x * upX) + (y * upY) + (z * upZ)) / One;
        int lift = along - One, load = length - One;
        _liftOffset += (((lift > MostOffset ? MostOffset : lift < -MostOffset ? -MostOffset : lift) << Fine) - _liftOffset) / offsetFrames;
        _loadOffset += (((load > MostOffset ? MostOffset : load < -MostOffset ? -MostOffset : load) << Fine) - _loadOffset) / offsetFrames;
        history.Lift[at] = (short)(Lift = lift -= _liftOffset >> Fine);
        int descent = history.Descent[at] = Descent = (Descent * 15 / 16) - lift;
        int unloading = Unloading = (Unloading * 15 / 16) - load + (_loadOffset >> Fine);
        Drop += (unloading - Drop) / 8;
        history.Agitation[at] = (short)((Agitation += (((lift < 0 ? -lift : lift) << Fine) - Agitation) >> 5) >> Fine);

        DriftX = (DriftX * 7 / 8) + (PushX = x - (upX * along / One));
        DriftY = (DriftY * 7 / 8) + (PushY = y - (upY * along / One));
        DriftZ = (DriftZ * 7 / 8) + (PushZ = z - (upZ * along / One));
        PoseX += ((upX << Fine) - PoseX) >> 5;
        PoseY += ((upY << Fine) - PoseY) >> 5;
        PoseZ += ((upZ << Fine) - PoseZ) >> 5;
        MeanSpin += ((Spin = ((frame[3] * upX) + (frame[4] * upY) + (frame[5] * upZ)) / One) - MeanSpin) / 6;

        at = (at - TipFrames) & WaistHistory.Mask;
        upX -= history.UpX[at];
        upY -= history.UpY[at];
        upZ -= history.UpZ[at];
        IsSuspect = descent > FastDescent || unloading > FastDescent
            || (upX * upX) + (upY * upY) + (upZ * upZ) > (descent > WakingDescent ? WakingTipSquared : FastTipSquared);
    }

    /// <summary>After a gap in the samples the speeds are unknown.</summary>
    public void ForgetSpeeds() => Descent = Unloading = Drop = DriftX = DriftY = DriftZ = 0;

    /// <returns>How many frames the offsets average over: few at first, so that they settle soon.</returns>
    private int GrowOlder(int at)
    {
        if (Age++ == 0)
        {
            History.FillFrom(at);
            PoseX = History.UpX[at] << Fine;
            PoseY = History.UpY[at] << Fine;
            PoseZ = History.UpZ[at] << Fine;
        }

        return IntMath.Min(Age + 4, OffsetFrames);
    }
}
