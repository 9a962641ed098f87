using SailNode.Drivers;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;

namespace SailNode.Hub;

/// <summary>A paired node and how it is doing. It holds no key, so it may be shown anywhere.</summary>
/// <param name="Name">Any text of one line.</param>
/// <param name="Id">The number in its packets; it changes when the node is paired again.</param>
/// <param name="Role">Where it is worn.</param>
/// <param name="Wearer">Who wears it, if <c>pair</c> was told.</param>
internal sealed record NodeHealth(string Name, int Id, NodeRole Role, string? Wearer)
{
    /// <summary>Null for a node that has never been heard.</summary>
    public DateTimeOffset? LastSeen { get; init; }

    public bool IsSilent { get; init; }

    public bool IsOnline => LastSeen is not null && !IsSilent;

    public NodeCondition Condition { get; init; }

    /// <summary>The latest since the hub started.</summary>
    public NodeReport? Report { get; init; }
}

/// <summary>The figures of a heartbeat. The counts start again when the node does.</summary>
/// <param name="BatteryMillivolts">0 when the board cannot tell.</param>
/// <param name="Uptime">Since the node started.</param>
/// <param name="SensorFaults">How often samples have stopped.</param>
/// <param name="LatestFault">Why they last did.</param>
/// <param name="Expired">Commands and fall warnings that were not acknowledged in time.</param>
/// <param name="Dropped">Events that gave way to later ones during an outage.</param>
/// <param name="Models">The checksum of each model in use.</param>
internal sealed record NodeReport(int BatteryMillivolts, TimeSpan Uptime, int SensorFaults, SensorFault LatestFault, int Expired, int Dropped, IReadOnlyDictionary<ModelKind, int> Models);
