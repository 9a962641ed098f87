namespace SailNode.Firmware.Link.Wire;

/// <summary>Carries whole packets, or loses them. It never blocks.</summary>
internal interface ITransport
{
    /// <summary>Whether a packet could leave now; if not, takes steps so that a later one can.</summary>
    bool Prepare(long now);

    void Send(byte[] packet);

    /// <returns>A packet of a valid length, or null when none is waiting.</returns>
    byte[]? Receive();
}
