using SailNode.Firmware.Models;

namespace SailNode.Emulator.Playback;

/// <summary>Hears what an emulated node does.</summary>
internal interface IPlayObserver
{
    void OnEvent(RecognisedEvent recognised);

    /// <summary>A summary for the hub's half of a recogniser, sent at a time on the recording's clock.</summary>
    void OnSummary(ModelKind kind, ReadOnlySpan<byte> summary, double time)
    {
    }

    /// <summary>The node has dealt with everything up to this time and goes to sleep.</summary>
    void OnStep(double time, bool isAwake)
    {
    }
}
