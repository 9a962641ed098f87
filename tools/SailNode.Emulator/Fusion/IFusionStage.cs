using SailNode.Emulator.Playback;
using SailNode.Firmware.Models;

namespace SailNode.Emulator.Fusion;

/// <summary>
/// The hub's half of one recogniser, for one wearer. Times are seconds: a node's time is on that node's own clock, and an
/// arrival on the receiver's, which never goes back. Summaries may be lost, repeated, out of order or malformed.
/// </summary>
internal interface IFusionStage
{
    /// <summary>Whose summaries it takes.</summary>
    ModelKind Kind { get; }

    void AddSummary(FusionNode node, ReadOnlySpan<byte> summary, double nodeTime, double arrival);

    /// <returns>True if the stage takes the event over, so that it is not passed on as it is.</returns>
    bool TryTake(FusionNode node, RecognisedEvent recognised, double arrival);

    /// <summary>Time has passed: stop waiting for what is overdue. Infinity means that nothing more will come.</summary>
    void Advance(double now);
}
