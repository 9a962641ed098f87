using SailNode.Firmware.Link.Delivery;
using SailNode.Firmware.Link.Requests;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;

namespace SailNode.Firmware.Link;

/// <summary>
/// Everything between the recognisers and the outside. What the sample path calls only copies into queues;
/// <see cref="Poll"/> does the sending and storing between drains, and never waits.
/// </summary>
public sealed class NodeLink : IRecognitionSink
{
    // While nothing is under way, a request from the hub can wait this long to be noticed.
    private const int RestMilliseconds = 200;

    private readonly IClock _clock;
    private readonly IClock _motionClock;
    private readonly AlarmLatch _alarms;
    private readonly Heartbeat _heartbeat;
    private readonly AlarmButton? _button;
    private readonly TextLines? _text;
    private readonly HubConnection? _hub;
    private readonly byte[] _record = new byte[EventRecord.LabelAt + Label.MaxNameBytes];
    private long _nextId;
    private long _restsUntil;
    private long _nextBeat;
    private long _warningEnds;

    /// <param name="configuration">Who the node is.</param>
    /// <param name="ports">The board's parts.</param>
    /// <param name="clock">Times retries and expiry.</param>
    /// <param name="motionClock">Stamps events and times the button. On a board it is the same clock; an emulator may run it faster.</param>
    public NodeLink(NodeConfiguration configuration, NodePorts ports, IClock clock, IClock motionClock)
    {
        Configuration = configuration;
        Ports = ports;
        _clock = clock;
        _motionClock = motionClock;
        _alarms = new AlarmLatch(ports.Storage);
        _heartbeat = new Heartbeat(ports.Battery);
        _button = ports.Button == null ? null : new AlarmButton(ports.Button);

        // The owner of an unpaired node may have only the USB port, on which the node cannot be asked for a selftest.
        _text = configuration.Uart == UartMode.Text && ports.Serial != null ? new TextLines(ports.Serial, configuration.Id == 0) : null;
        ITransport? transport = TransportOf(configuration, ports);
        if (transport != null)
        {
            var session = new HubSession(configuration, ports.Cryptography, transport);
            _hub = new HubConnection(session, new Courier(session, _alarms, _heartbeat), new RequestHandler(session, motionClock));
        }

        // Counting on from a random number keeps ids apart across restarts without wearing the flash.
        var random = new byte[8];
        ports.Cryptography.FillRandom(random);
        _nextId = Bytes.Int64At(random, 0) >> 1;
    }

    public NodeConfiguration Configuration { get; }

    public NodePorts Ports { get; }

    public bool IsAlarmRaised => _alarms.IsRaised;

    public bool IsBatteryLow => _heartbeat.IsBatteryLow;

    public bool HasNoHub => _hub != null && _hub.Courier.HasNoHub;

    /// <summary>Whether a hub has granted a session. It may have gone since.</summary>
    public bool IsInSession => _hub != null && _hub.Session.IsOpen;

    /// <summary>Whether every event has been acknowledged or has expired.</summary>
    public bool IsSettled => _hub == null || _hub.Courier.IsSettled;

    /// <summary>How full the queue of unacknowledged events is.</summary>
    public int BacklogPercent => _hub == null ? 0 : 100 * _hub.Courier.Events.Length / _hub.Courier.Events.Records.Length;

    /// <summary>Commands and fall warnings that were not acknowledged in time.</summary>
    public int Expired => _hub == null ? 0 : _hub.Courier.Events.Expired;

    /// <summary>Where samples are to go as well, while the hub asks for them.</summary>
    public SampleStreamer? Stream => _hub?.Requests.Stream;

    public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
    {
        if (type == EventType.Command && Stream != null && Stream.MutesCommands)
        {
            return;
        }

        long now = _clock.Milliseconds;
        if (type == EventType.FallWarning)
        {
            Ports.WarningPin?.Write(true);
            _warningEnds = now + EventRecord.LifeMilliseconds;
        }

        WriteRecord(type, label, samplesAgo, confidence, count, now);
        _text?.Waiting.Add(_record, 0);
        if (EventRecord.IsAlarm(type) || type == EventType.AlarmCancelled)
        {
            Latch();
        }
        else
        {
            _hub?.Courier.Events.Add(_record, 0);
        }

        _hub?.Courier.Hurry();
        _restsUntil = 0;
    }

    public void Summarise(ModelKind kind, byte[] summary, int length)
    {
        _hub?.Summaries.Add(kind, _motionClock.Milliseconds, summary, length);
        _restsUntil = 0;
    }

    /// <summary>To be called after each event or summary, and about 20 times a second.</summary>
    /// <returns>False when nothing can have changed.</returns>
    public bool Poll(INodeHost host)
    {
        if (_button != null && _button.Read(_motionClock.Milliseconds) is var press && press != Press.None)
        {
            Obey(press);
        }

        long now = _clock.Milliseconds;
        if (now < _restsUntil)
        {
            return false;
        }

        if (_warningEnds != 0 && now >= _warningEnds)
        {
            _warningEnds = 0;
            Ports.WarningPin?.Write(false);
        }

        if (now >= _nextBeat)
        {
            Beat(now);
        }

        _text?.Poll(host, now);

        // A new alarm is stored before it is sent, and one that the hub has just taken is struck off at once.
        _alarms.SaveChanges(now);
        bool isBusy = _hub != null && _hub.Poll(host, _clock);
        _alarms.SaveChanges(now);
        _restsUntil = isBusy || _warningEnds != 0 ? 0 : now + RestMilliseconds;
        return true;
    }

    private static ITransport? TransportOf(NodeConfiguration configuration, NodePorts ports)
    {
        if (configuration.Network != null && ports.Radio != null)
        {
            return new RadioTransport(ports.Radio, configuration.Network);
        }

        return configuration.Uart == UartMode.Frames && ports.Serial != null ? new SerialTransport(ports.Serial) : null;
    }

    private void WriteRecord(EventType type, Label label, int samplesAgo, int confidence, int count, long now)
    {
        byte[] record = _record;
        Bytes.Put64(record, 0, _nextId++);
        Bytes.Put64(record, EventRecord.MadeAt, now);
        Bytes.Put64(record, EventRecord.TimeAt, _motionClock.Milliseconds);
        record[EventRecord.TypeAt] = (byte)type;
        record[EventRecord.CodeAt] = (byte)label.Code;
        record[EventRecord.ConfidenceAt] = (byte)confidence;
        Bytes.Put16(record, EventRecord.SamplesAgoAt, samplesAgo);
        Bytes.Put16(record, EventRecord.CountAt, count);
        record[EventRecord.LabelLengthAt] = (byte)label.Name.Length;
        Bytes.Put(record, EventRecord.LabelAt, label.Name, 0, label.Name.Length);
    }

    private void Latch()
    {
        // With no hub to take them, the latch keeps only the latest, which is repeated as text.
        if (_hub == null)
        {
            _alarms.Undelivered.Clear();
            _nextBeat = _clock.Milliseconds + Heartbeat.IntervalMilliseconds;
        }

        _alarms.Add(_record);
    }

    private void Obey(Press press)
    {
        if (press == Press.Long)
        {
            Raise(EventType.Help, new Label(0, "button"), 0, 100, 0);
        }
        else if (press == Press.Short && _alarms.IsRaised)
        {
            Raise(EventType.AlarmCancelled, new Label(0, "button"), 0, 100, 0);
        }
    }

    private void Beat(long now)
    {
        _nextBeat = now + Heartbeat.IntervalMilliseconds;
        _heartbeat.ReadBattery();
        if (_hub != null)
        {
            _hub.Courier.OweHeartbeat();
            _hub.Requests.Tidy(now);
        }
        else if (_alarms.IsRaised)
        {
            _text?.Print(_alarms.Undelivered);
        }
    }
}
