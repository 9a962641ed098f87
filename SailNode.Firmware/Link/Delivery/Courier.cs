using SailNode.Dsp;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>
/// Repeats alarms, events and the heartbeat until the hub acknowledges them. A packet always starts at the oldest
/// event of its queue, so the hub gets events in order however the network shuffles packets.
/// </summary>
internal sealed class Courier
{
    public const long Never = long.MaxValue;

    private const int Capacity = 1024;
    private const int FirstRetryMilliseconds = 120;
    private const int LongestRetryMilliseconds = 5000;

    // A command has a dozen tries before it expires.
    private const int LongestCommandRetryMilliseconds = 250;

    // A hub that has restarted cannot answer in the old session, and a command must outlive the new handshake.
    private const int HelloAfterMilliseconds = 700;
    private const int NoHubAfterMilliseconds = 8000;
    private const int AckBytes = 18;
    private const int RecordsAt = 16;

    private readonly HubSession _session;
    private readonly AlarmLatch _alarms;
    private readonly Heartbeat _heartbeat;
    private long _unansweredSince = Never;
    private int _retryInterval = FirstRetryMilliseconds;
    private bool _owesHeartbeat;

    public Courier(HubSession session, AlarmLatch alarms, Heartbeat heartbeat)
    {
        _session = session;
        _alarms = alarms;
        _heartbeat = heartbeat;
    }

    public EventQueue Events { get; } = new(Capacity);

    /// <summary>When <see cref="Transmit"/> is next to be called.</summary>
    public long DueAt { get; private set; }

    public bool HasNoHub { get; private set; }

    public bool IsSettled => Events.Length == 0 && _alarms.Undelivered.Length == 0;

    /// <summary>There is news: send it at once, and start the back-off afresh.</summary>
    public void Hurry()
    {
        DueAt = 0;
        _retryInterval = FirstRetryMilliseconds;
    }

    public void OweHeartbeat()
    {
        // During an outage the back-off goes on undisturbed.
        if (!_owesHeartbeat)
        {
            _owesHeartbeat = true;
            Hurry();
        }
    }

    public void HeardFromHub()
    {
        _unansweredSince = Never;
        HasNoHub = false;
    }

    public void TakeAck(byte[] body, long now)
    {
        if (body.Length < AckBytes)
        {
            return;
        }

        _session.SetHubTime(Bytes.Int64At(body, 0), now);
        _owesHeartbeat &= body[8] != (int)PacketType.Heartbeat;
        long id = Bytes.Int64At(body, 10);
        if (body[8] == (int)PacketType.Events && (Events.TryRemoveThrough(id) || _alarms.TryRemoveThrough(id)))
        {
            Hurry();
        }

        if (body[9] == 0)
        {
            _alarms.Release();
        }
    }

    public void Transmit(INodeHost host, long now)
    {
        bool holdsCommand = Events.RemoveExpired(now);
        if (IsSettled && !_owesHeartbeat)
        {
            DueAt = Never;
            return;
        }

        if (_unansweredSince == Never)
        {
            _unansweredSince = now;
        }

        HasNoHub = now - _unansweredSince >= NoHubAfterMilliseconds;
        if (_session.Transport.Prepare(now))
        {
            SendAll(host, now);
        }

        DueAt = now + _retryInterval;
        _retryInterval = IntMath.Min(_retryInterval * 3 / 2, holdsCommand ? LongestCommandRetryMilliseconds : LongestRetryMilliseconds);
    }

    private void SendAll(INodeHost host, long now)
    {
        if (_session.IsOpen)
        {
            SendOldest(_alarms.Undelivered, now);
            SendOldest(Events, now);
            if (_owesHeartbeat)
            {
                _session.Send(PacketType.Heartbeat, _heartbeat.Write(_session.Body, host, Events, _alarms, now));
            }
        }

        if (!_session.IsOpen || now - _unansweredSince >= HelloAfterMilliseconds)
        {
            _session.SayHello();
        }
    }

    private void SendOldest(EventQueue queue, long now)
    {
        if (queue.Length > 0)
        {
            byte[] body = _session.Body;
            Bytes.Put64(body, 0, now);
            Bytes.Put64(body, 8, _session.EarliestHubTime(now));
            _session.Send(PacketType.Events, Bytes.Put(body, RecordsAt, queue.Records, 0, queue.LengthWithin(body.Length - RecordsAt)));
        }
    }
}
