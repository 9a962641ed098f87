using SailNode.Dsp;
using SailNode.Firmware.Link;

namespace SailNode.Firmware.Activity;

/// <summary>What one node makes of half a second, and the summary in which it tells the hub.</summary>
public sealed class ActivityWindow
{
    public const int Samples = 50;
    public const int SummaryBytes = 9;
    internal const int SummaryVersion = 1;

    /// <summary>The limit of <see cref="Calm"/> and <see cref="Cyclic"/>, in <see cref="Network.OneNat"/>.</summary>
    public const int Certain = 6 * Network.OneNat;

    /// <summary>The limit of a gait's misfit, in quarter nats a frame.</summary>
    internal const int WorstMisfit = 15;

    /// <summary>The <see cref="Tilt"/> of a window in which the node has found that it is worn another way round.</summary>
    internal const int Reseated = 255;

    /// <summary>Counts windows, modulo 256.</summary>
    public int Number { get; set; }

    /// <summary>The log-odds of stationary.</summary>
    public int Calm { get; set; }

    /// <summary>The log-odds of cyclic. Where neither is positive, the movement is transitional.</summary>
    public int Cyclic { get; set; }

    /// <summary>How much worse than the best each gait's HMM fits; all zero while the HMMs sleep.</summary>
    public int[] Misfits { get; } = new int[ActivityStates.Gaits];

    /// <summary>The trunk's angle from upright, in degrees.</summary>
    public int Tilt { get; set; }

    /// <summary>In cm, modulo 65,536. Only its change over a few seconds has a meaning.</summary>
    public int Height { get; set; }

    /// <summary>The steady state that the waist node itself reported last.</summary>
    public ActivityState State { get; set; }

    /// <summary>The cm by which this window lies above an earlier <see cref="Height"/>.</summary>
    public int RiseSince(int height) => (Height - height) << 16 >> 16;

    public void Write(byte[] summary)
    {
        int[] misfits = Misfits;
        summary[0] = (byte)((SummaryVersion << 4) | (int)State);
        summary[1] = (byte)Number;
        summary[2] = (byte)(Calm + Certain);
        summary[3] = (byte)(Cyclic + Certain);
        summary[4] = (byte)(misfits[0] | (misfits[1] << 4));
        summary[5] = (byte)(misfits[2] | (misfits[3] << 4));
        summary[6] = (byte)Tilt;
        Bytes.Put16(summary, 7, Height);
    }

    /// <returns>False if it is no summary of this version.</returns>
    public bool TryRead(byte[] summary)
    {
        if (summary.Length != SummaryBytes || summary[0] >> 4 != SummaryVersion)
        {
            return false;
        }

        State = (ActivityState)(summary[0] & 15);
        Number = summary[1];
        Calm = summary[2] - Certain;
        Cyclic = summary[3] - Certain;
        for (int gait = 0; gait < ActivityStates.Gaits; gait++)
        {
            Misfits[gait] = (summary[4 + (gait / 2)] >> (gait % 2 * 4)) & WorstMisfit;
        }

        Tilt = summary[6];
        Height = Bytes.UInt16At(summary, 7);
        return !ActivityStates.IsTransition(State) && Calm <= Certain && Cyclic <= Certain;
    }
}
