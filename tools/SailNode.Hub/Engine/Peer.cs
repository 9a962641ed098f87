using SailNode.Emulator.Fusion;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Requests;

namespace SailNode.Hub.Engine;

/// <summary>A packet, and the way back to its sender. Replying never blocks.</summary>
internal readonly record struct Arrival(byte[] Packet, Action<byte[]> Reply);

/// <summary>What a running hub keeps for one paired node.</summary>
internal sealed class Peer(NodeHealth health, byte[] key)
{
    public NodeHealth Health { get; set; } = health;

    public string Name => Health.Name;

    public FusionNode FusionNode { get; } = new(health.Name, health.Role);

    public NodeSession Session { get; } = new(health.Id, key);

    /// <summary>The way by which its newest packet came.</summary>
    public Action<byte[]>? Reply { get; set; }

    /// <summary>On the hub's clock. It starts at 0, so the time in which the hub was down is not held against a node.</summary>
    public long HeardAt { get; set; }

    /// <summary>One moment on both clocks: seconds on the node's, and milliseconds on the hub's.</summary>
    public (double Node, long Hub) Moment { get; set; }

    /// <summary>The time of its latest state on the hub's clock, before which no later state may be dated.</summary>
    public long LatestStateAt { get; set; } = long.MinValue;

    public List<NodeRequest> Requests { get; } = [];

    public void Send(PacketType type, byte[] body)
    {
        if (Session.Seal(type, body) is { } packet)
        {
            Reply?.Invoke(packet);
        }
    }

    /// <summary>One of the hub's own events about this node.</summary>
    public HubEvent Note(DateTimeOffset time, string type, string label) => new(Name, time, type, label) { Start = Moment.Node, NodeTime = Moment.Node };
}
