using SailNode.Emulator.Playback;
using SailNode.Firmware.Models;

namespace SailNode.Emulator.Fusion;

/// <summary>
/// Turns what one wearer's nodes send into the events that users see, for <c>run</c> and the hub alike. It needs no model.
/// Times are seconds: a node's time is on that node's own clock, which may start again, and an arrival is on the
/// receiver's, which never goes back. Not thread-safe.
/// </summary>
internal sealed class Fuser
{
    private readonly Action<FusionNode, RecognisedEvent> _report;
    private readonly IFusionStage[] _stages;

    /// <param name="report">Gets each event, with the node that it counts as coming from and with times on that node's clock.</param>
    public Fuser(Action<FusionNode, RecognisedEvent> report)
    {
        _report = report;
        _stages = [new ActivityFusion(report)];
    }

    /// <summary>Takes a summary, which may be late, repeated or malformed.</summary>
    public void AddSummary(FusionNode node, ModelKind kind, ReadOnlySpan<byte> summary, double nodeTime, double arrival) =>
        Array.Find(_stages, stage => stage.Kind == kind)?.AddSummary(node, summary, nodeTime, arrival);

    /// <summary>Takes a node's own event, once. Commands and alarms are always reported before this returns.</summary>
    public void AddEvent(FusionNode node, RecognisedEvent recognised, double arrival)
    {
        if (!_stages.Any(stage => stage.TryTake(node, recognised, arrival)))
        {
            _report(node, recognised);
        }
    }

    /// <summary>Call a few times a second, so that a node that has fallen silent holds nothing up.</summary>
    public void Advance(double now) => Array.ForEach(_stages, stage => stage.Advance(now));

    /// <summary>Reports whatever is still held back, because nothing more will come.</summary>
    public void Finish() => Advance(double.PositiveInfinity);
}
