using SailNode.Firmware.Link.Delivery;
using SailNode.Firmware.Link.Requests;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Firmware.Link;

/// <summary>The parts of the link that a node has only when it reports to a hub.</summary>
internal sealed class HubConnection
{
    // Bounds the time that a flood can take from sampling.
    private const int MaxPacketsInPoll = 8;

    // One request is usually followed by more.
    private const int BusyMilliseconds = 1000;

    private long _busyUntil;

    public HubConnection(HubSession session, Courier courier, RequestHandler requests)
    {
        Session = session;
        Courier = courier;
        Requests = requests;
    }

    public HubSession Session { get; }

    public Courier Courier { get; }

    public RequestHandler Requests { get; }

    public SummaryQueue Summaries { get; } = new();

    /// <returns>Whether an exchange is under way.</returns>
    public bool Poll(INodeHost host, IClock clock)
    {
        for (int i = 0; i < MaxPacketsInPoll; i++)
        {
            byte[]? packet = Session.Transport.Receive();
            if (packet == null)
            {
                break;
            }

            // The hub's time may be paired only with a reading taken after its packet came.
            Take(packet, host, clock.Milliseconds);
        }

        long now = clock.Milliseconds;
        if (now >= Courier.DueAt)
        {
            Courier.Transmit(host, now);
        }

        if (Summaries.Length > 0)
        {
            Summaries.Flush(Session);
        }

        Requests.FlushStream(now);
        return Courier.DueAt != Courier.Never || now < _busyUntil;
    }

    private void Take(byte[] packet, INodeHost host, long now)
    {
        if (!Session.TryAccept(packet, now))
        {
            return;
        }

        Courier.HeardFromHub();
        PacketType type = Packet.TypeOf(packet);
        if (type == PacketType.Ack)
        {
            Courier.TakeAck(Packet.BodyOf(packet), now);
            return;
        }

        _busyUntil = now + BusyMilliseconds;
        if (type == PacketType.Welcome || Requests.Handle(type, Packet.BodyOf(packet), host, now))
        {
            Courier.OweHeartbeat();
            Courier.Hurry();
        }
    }
}
