using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>All that runs in daily life: a tiny network that says when a gesture may be starting.</summary>
public sealed class Spotter
{
    /// <summary>The network looks at every second frame, and must say yes twice running.</summary>
    public const int FramesPerLook = 2;
    private const int MinLooks = 2;

    // Against the last second, and against a brief pause just before.
    private const int RisePercent = 130;
    private const int PauseRisePercent = 300;

    private readonly Network _network;
    private readonly int _stillLevel;
    private int _looks;

    /// <param name="network">Its outputs are background and onset.</param>
    /// <param name="stillLevel">A level of movement that no gesture is below.</param>
    public Spotter(Network network, int stillLevel)
    {
        _network = network;
        _stillLevel = stillLevel;
    }

    /// <summary>Whether the hand moves, and clearly more than it just did. Only then does the network look.</summary>
    public static bool IsRising(MotionHistory history, int stillLevel)
    {
        int level = history.MeanLevel(0, MotionHistory.RecentFrames);
        return level >= stillLevel && (level * 100 >= history.MeanLevel(6, 30) * RisePercent || level * 100 >= history.MeanLevel(6, 10) * PauseRisePercent);
    }

    /// <summary>Takes the latest frame; true when the scorer should wake.</summary>
    internal bool IsStarting(MotionHistory history)
    {
        if ((history.Now & (FramesPerLook - 1)) != 0)
        {
            return false;
        }

        _looks = LooksLikeOnset(history) ? _looks + 1 : 0;
        if (_looks < MinLooks)
        {
            return false;
        }

        // One more yes is enough if the scorer goes back to sleep while the movement lasts.
        _looks--;
        return true;
    }

    private bool LooksLikeOnset(MotionHistory history)
    {
        if (!IsRising(history, _stillLevel))
        {
            return false;
        }

        FrameFeatures.WriteForSpotter(history, _network.Input);
        return _network.Run() > 0;
    }
}
