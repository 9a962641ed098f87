using SailNode.Drivers;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Delivery;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Hub.Storage;

namespace SailNode.Hub.Engine;

/// <summary>Raises an event when a node's condition begins or ends. Conditions are stored, so a restart repeats none.</summary>
internal sealed class HealthWatch(NodeTable nodes, EventTable events, HubClock clock, HubWarnings warnings)
{
    private const int SilentMilliseconds = 7 * Heartbeat.IntervalMilliseconds / 2;

    // The first heartbeat may leave before the sensor has started.
    private static readonly TimeSpan StartUp = TimeSpan.FromSeconds(5);

    private static readonly (NodeCondition Condition, string Begins, string Ends)[] Labels =
    [
        (NodeCondition.LowBattery, "low-battery", "battery-ok"),
        (NodeCondition.Unworn, "unworn", "worn"),
        (NodeCondition.SensorFault, "sensor-fault", "sensor-ok"),
        (NodeCondition.FallingBehind, "falling-behind", "keeping-up"),
        (NodeCondition.StorageFault, "storage-fault", "storage-ok"),
    ];

    public void Heard(Peer peer)
    {
        NodeHealth before = peer.Health;
        peer.HeardAt = clock.Now;
        peer.Health = before with { LastSeen = clock.UtcNow, IsSilent = false };
        if (!before.IsOnline)
        {
            nodes.Update(peer.Health);
        }

        if (before.IsSilent)
        {
            Raise(peer, "back", false);
        }
    }

    public void TakeHeartbeat(Peer peer, byte[] body)
    {
        if (body.Length < Heartbeat.ModelsAt)
        {
            return;
        }

        NodeReport report = ReportOf(body);
        NodeCondition before = peer.Health.Condition, now = (NodeCondition)body[0];
        if (report.Uptime < StartUp && now.HasFlag(NodeCondition.SensorFault))
        {
            now = (now & ~NodeCondition.SensorFault) | (before & NodeCondition.SensorFault);
        }

        if (report.Dropped > 0 && report.Dropped != peer.Health.Report?.Dropped)
        {
            warnings.Say($"{peer.Name} has had to drop old events while it could not reach the hub, {report.Dropped} since it started; it kept the latest of each type");
        }

        peer.Health = peer.Health with { Condition = now, Report = report };
        foreach ((NodeCondition condition, string begins, string ends) in Labels.Where(label => (before ^ now).HasFlag(label.Condition)))
        {
            nodes.Update(peer.Health);
            Raise(peer, now.HasFlag(condition) ? begins : ends, now.HasFlag(condition), condition == NodeCondition.LowBattery ? $"{report.BatteryMillivolts} mV" : null);
        }
    }

    public void CheckSilence(Peer peer, long now)
    {
        if (now - peer.HeardAt > SilentMilliseconds && peer.Health.IsOnline)
        {
            peer.Health = peer.Health with { IsSilent = true };
            nodes.Update(peer.Health);
            Raise(peer, "silent", true);
        }
    }

    private static NodeReport ReportOf(byte[] body) => new(
        Bytes.UInt16At(body, 2),
        TimeSpan.FromSeconds(Bytes.Int32At(body, 4)),
        Bytes.Int32At(body, 8),
        (SensorFault)body[1],
        Bytes.Int32At(body, 12),
        Bytes.Int32At(body, 16),
        Enumerable.Range(0, (body.Length - Heartbeat.ModelsAt) / 4)
            .Select(i => (Kind: (ModelKind)(i + 1), Checksum: Bytes.Int32At(body, Heartbeat.ModelsAt + (4 * i))))
            .Where(model => model.Checksum != 0)
            .ToDictionary());

    private void Raise(Peer peer, string label, bool begins, string? detail = null) =>
        events.Add(peer.Note(clock.UtcNow, EventTypes.Health, label) with { Code = begins ? 1 : 0, Detail = detail });
}
