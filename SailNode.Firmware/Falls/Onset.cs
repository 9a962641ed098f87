using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>Describes what may be the beginning of a fall. Every number is companded to ±127.</summary>
public sealed class Onset
{
    /// <summary>How many numbers <see cref="Observe"/> writes.</summary>
    public const int Observations = 4;

    /// <summary>How many numbers <see cref="Measure"/> writes.</summary>
    public const int Measures = 18;

    private const int One = WaistMotion.One;
    private const int Fine = WaistMotion.Fine;
    private const int Mask = WaistHistory.Mask;

    private readonly WaistMotion _motion;
    private readonly Vector _upright;

    internal Onset(WaistMotion motion, BodyAxes axes)
    {
        _motion = motion;
        _upright = axes.Upright;
    }

    /// <summary>What the HMMs see of a recent frame. The median keeps a heel strike out of the acceleration.</summary>
    public void Observe(int framesAgo, int[] observation)
    {
        int frame = _motion.Now - framesAgo;
        WaistHistory history = _motion.History;
        short[] lifts = history.Lift;
        int a = lifts[frame & Mask], b = lifts[(frame - 1) & Mask], c = lifts[(frame - 2) & Mask];
        observation[0] = Compander.Compress(a < b ? IntMath.Clamp(c, a, b) : IntMath.Clamp(c, b, a));
        observation[1] = Compander.Compress(history.Descent[frame & Mask] / 4);
        observation[2] = Compander.Compress(history.Tipping(frame, 2) * 8);
        observation[3] = Compander.Compress(history.Tipping(frame, 10) * 2);
    }

    /// <summary>What the SVM is told of the latest frame, beside the HMMs' likelihoods.</summary>
    public void Measure(int[] measures)
    {
        MeasureDescent(_motion, measures);
        MeasureTipping(_motion, measures);
        for (int i = 0; i < Measures; i++)
        {
            measures[i] = Compander.Compress(measures[i]);
        }
    }

    // How fast the waist sinks, and whether a jump, a run or a turn came first.
    private static void MeasureDescent(WaistMotion motion, int[] measures)
    {
        WaistHistory history = motion.History;
        int now = motion.Now;
        measures[0] = motion.Lift;
        measures[1] = motion.Descent / 2;
        measures[2] = motion.Unloading / 2;
        measures[3] = motion.Drop / 2;
        measures[4] = (history.Descent[(now - 11) & Mask] - history.Descent[(now - 6) & Mask]) / 4;
        measures[5] = history.Agitation[(now - 8) & Mask] * 2;
        measures[6] = history.Shaking(now - 2, now + 1) / 2;
        measures[7] = IntMath.Abs(motion.MeanSpin) / 4;
    }

    // How far and fast the waist tips, and whether it travels the way it tips, as a toppling body does.
    private void MeasureTipping(WaistMotion motion, int[] measures)
    {
        WaistHistory history = motion.History;
        Vector upright = _upright;
        int[] frame = motion.Averager.Frame;
        int at = motion.Now & Mask, before = (at - 4) & Mask;
        int upX = history.UpX[at], upY = history.UpY[at], upZ = history.UpZ[at];
        int poseX = motion.PoseX >> Fine, poseY = motion.PoseY >> Fine, poseZ = motion.PoseZ >> Fine;
        int tipX = upX - history.UpX[before], tipY = upY - history.UpY[before], tipZ = upZ - history.UpZ[before];
        int turnX = frame[3] / 8, turnY = frame[4] / 8, turnZ = frame[5] / 8, spin = motion.Spin / 8;
        int tip = Vector.LengthOf(tipX, tipY, tipZ), softenedTip = tip + (One / 32);
        measures[8] = tip * 2;
        measures[9] = IntMath.Sqrt((turnX * turnX) + (turnY * turnY) + (turnZ * turnZ) - (spin * spin));
        measures[10] = IntMath.Abs((turnX * upright.X) + (turnY * upright.Y) + (turnZ * upright.Z)) / One;
        measures[11] = Vector.LengthOf(upX - upright.X, upY - upright.Y, upZ - upright.Z) * 2;
        measures[12] = Vector.LengthOf(poseX - upright.X, poseY - upright.Y, poseZ - upright.Z) * 2;
        measures[13] = Vector.LengthOf(upX - poseX, upY - poseY, upZ - poseZ) * 2;
        measures[14] = (((upX - poseX) * tipX) + ((upY - poseY) * tipY) + ((upZ - poseZ) * tipZ)) * 2 / softenedTip;
        measures[15] = ((motion.PushX * tipX) + (motion.PushY * tipY) + (motion.PushZ * tipZ)) / softenedTip;
        measures[16] = ((motion.DriftX * tipX) + (motion.DriftY * tipY) + (motion.DriftZ * tipZ)) / 2 / softenedTip;
        measures[17] = Vector.LengthOf(motion.DriftX / 4, motion.DriftY / 4, motion.DriftZ / 4) * 2;
    }
}
