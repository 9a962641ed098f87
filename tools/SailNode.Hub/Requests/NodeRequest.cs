using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;

namespace SailNode.Hub.Requests;

/// <summary>Something that the hub keeps asking of a node. The engine calls it under its lock.</summary>
internal abstract class NodeRequest
{
    /// <summary>A node finds a restarted hub at its next heartbeat, so patience must outlast one.</summary>
    protected const int PatienceMilliseconds = 20_000;

    public abstract bool IsOver { get; }

    /// <summary>Sends whatever is due.</summary>
    public abstract void Pump(Peer peer, long now);

    /// <summary>Is offered every packet that may be an answer.</summary>
    public abstract void Take(Peer peer, PacketType type, byte[] body, long now);

    /// <summary>No answer will come: releases whoever waits for one.</summary>
    public virtual void Abandon(string cause)
    {
    }
}
