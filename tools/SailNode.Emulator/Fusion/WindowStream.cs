using SailNode.Dsp;
using SailNode.Firmware.Activity;

namespace SailNode.Emulator.Fusion;

/// <summary>One node's recent windows in order, with those that were lost filled in from their neighbours.</summary>
internal sealed class WindowStream
{
    public const double WindowSeconds = (double)ActivityWindow.Samples / Units.SamplesPerSecond;

    /// <summary>A longer jump of the node's time, either way, is an outage or a restart and not a lost or late summary.</summary>
    private const double LongestGapSeconds = 4;
    private const int Kept = 32;

    /// <summary>The oldest first, each with when it was sent on the node's clock.</summary>
    public List<(double Time, ActivityWindow Window)> Windows { get; } = [];

    public NodeClock Clock { get; private set; } = new();

    /// <summary>When the newest window was sent, on the node's clock.</summary>
    public double Time { get; private set; }

    /// <summary>Null until the node has been heard.</summary>
    public ActivityWindow? Newest { get; private set; }

    public double LastArrival { get; private set; }

    /// <summary>Whether a window sent at this time goes on from those before, if only as a late or repeated one.</summary>
    public bool Continues(double time) => Newest is not null && Math.Abs(time - Time) <= LongestGapSeconds;

    public void Add(ActivityWindow window, double time, double arrival)
    {
        if (!Continues(time))
        {
            Windows.Clear();
            Clock = new NodeClock();
        }
        else if (time <= Time)
        {
            return;
        }
        else
        {
            FillGap(window, time);
        }

        Windows.Add((time, window));
        Windows.RemoveRange(0, Math.Max(0, Windows.Count - Kept));
        Clock.Add(time, arrival);
        (Time, Newest, LastArrival) = (time, window, arrival);
    }

    /// <summary>The window sent nearest to a time on the receiver's clock, if one was sent about then.</summary>
    public ActivityWindow? Near(double receiverTime)
    {
        double time = Clock.ToNode(receiverTime);
        return Windows.Where(sent => Math.Abs(sent.Time - time) < 1.25 * WindowSeconds).OrderBy(sent => Math.Abs(sent.Time - time)).FirstOrDefault().Window;
    }

    // Tilt and height are absolute, so a lost window takes nothing with it that the next does not bring back.
    private void FillGap(ActivityWindow next, double time)
    {
        int steps = Math.Min((next.Number - Newest!.Number) & 0xFF, (int)Math.Ceiling((time - Time) / WindowSeconds));
        ActivityWindow busier = next.Calm < Newest.Calm ? next : Newest;
        for (int lost = 1; lost < steps; lost++)
        {
            Windows.Add((Time + ((time - Time) * lost / steps), busier));
        }
    }
}
