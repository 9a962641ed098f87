using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>All that runs in daily life: a tiny network that says when a gesture may be starting.</summary>
public sealed class Spotter
{
    /// <summary>The network looks at every second frame, and must say yes twice running.</summary>
    public const int FramesPerLook = 2;
    private const int MinLooks = 2;

    private readonly Network _network;
    private readonly int _stillLevel;
    private int _looks;

    /// <param name="network">Its outputs are background and onset.</param>
    /// <param name="stillLevel">Below this level of movement not even the network runs.</param>
    public Spotter(Network network, int stillLevel)
    {
        _network = network;
        _stillLevel = stillLevel;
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
        if (history.MeanLevel(0, MotionHistory.RecentFrames) < _stillLevel)
        {
            return false;
        }

        FrameFeatures.WriteForSpotter(history, _network.Input);
        return _network.Run() > 0;
    }
}
