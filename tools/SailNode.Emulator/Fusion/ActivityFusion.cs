using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Emulator.Fusion;

/// <summary>The hub's half of daily activity: it sorts summaries by node, and pairs each waist with the foot.</summary>
internal sealed class ActivityFusion(Action<FusionNode, RecognisedEvent> report) : IFusionStage
{
    private readonly Dictionary<FusionNode, WaistFusion> _waists = [];
    private readonly Dictionary<FusionNode, WindowStream> _feet = [];

    public ModelKind Kind => ModelKind.Activity;

    public void AddSummary(FusionNode node, ReadOnlySpan<byte> summary, double nodeTime, double arrival)
    {
        var window = new ActivityWindow();
        if (!window.TryRead(summary.ToArray()))
        {
            return;
        }

        if (node.Role == NodeRole.Waist)
        {
            WaistOf(node).Add(window, nodeTime, arrival);
        }
        else if (node.Role == NodeRole.Foot)
        {
            _feet.TryAdd(node, new WindowStream());
            _feet[node].Add(window, nodeTime, arrival);
        }

        Advance(arrival);
    }

    public bool TryTake(FusionNode node, RecognisedEvent recognised, double arrival)
    {
        bool isActivity = node.Role == NodeRole.Waist && recognised is { Type: EventType.Activity, Code: >= 0 and < ActivityStates.Count };
        if (isActivity)
        {
            WaistOf(node).Take(recognised);
        }

        return isActivity;
    }

    public void Advance(double now)
    {
        foreach (WaistFusion waist in _waists.Values)
        {
            waist.Advance(now);
        }
    }

    private WaistFusion WaistOf(FusionNode node) =>
        _waists.TryGetValue(node, out WaistFusion? waist) ? waist : _waists[node] = new WaistFusion(_feet.Values, recognised => report(node, recognised));
}
