using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Requests;
using SailNode.Hub.Storage;

namespace SailNode.Hub.Engine;

/// <summary>
/// The hub without its sockets and threads. Nothing of a batch of packets is shown or acknowledged before all of it
/// has been committed. Any thread may call it.
/// </summary>
internal sealed class HubEngine : IDisposable
{
    private const int SubscriptionCapacity = 1 << 16;
    private const int SaveHealthMilliseconds = 60_000;

    private readonly Lock _lock = new();
    private readonly Database _database;
    private readonly NodeTable _nodes;
    private readonly EventTable _events;
    private readonly HubClock _clock;
    private readonly EventIntake _intake;
    private readonly HealthWatch _health;
    private readonly HubWarnings _warnings;
    private readonly List<Subscription<HubEvent>> _subscriptions = [];
    private readonly List<(Peer Peer, PacketType Of, long Id)> _acks = [];
    private readonly List<(Peer Peer, byte[] Body)> _uncommitted = [];
    private Dictionary<int, Peer> _peers = [];
    private long _dataVersion = -1;
    private long _publishedId;
    private long _healthSavedAt;
    private bool _hasWriteFailed;
    private bool _isStopped;

    public HubEngine(HubOptions options)
    {
        _database = Database.Open(options.Home, create: true);
        _nodes = new NodeTable(_database);
        _events = new EventTable(_database);
        _clock = new HubClock(options.Time);
        _intake = new EventIntake(_events, _clock);
        _warnings = new HubWarnings(options.Warn, _clock);
        _health = new HealthWatch(_nodes, _events, _clock, _warnings);
        _publishedId = _events.LastId;
        Work(() => { });
    }

    public IReadOnlyList<NodeHealth> Nodes
    {
        get
        {
            lock (_lock)
            {
                return [.. _peers.Values.Select(peer => peer.Health)];
            }
        }
    }

    public void RecoverHeldStates() => Work(_intake.RecoverHeldStates);

    public void Receive(IReadOnlyList<Arrival> arrivals) => Work(() =>
    {
        foreach (Arrival arrival in arrivals)
        {
            Take(arrival);
        }
    });

    /// <summary>To be called about ten times a second.</summary>
    public void Tick() => Work(() =>
    {
        long now = _clock.Now;
        foreach (Peer peer in _peers.Values)
        {
            _health.CheckSilence(peer, now);
            if (peer.Requests.Count > 0)
            {
                peer.Requests.ForEach(request => request.Pump(peer, now));
                peer.Requests.RemoveAll(request => request.IsOver);
            }
        }

        _intake.Advance(now / 1000.0);
        if (now - _healthSavedAt >= SaveHealthMilliseconds)
        {
            SaveHealth();
        }
    });

    public Subscription<HubEvent> Subscribe()
    {
        var subscription = new Subscription<HubEvent>(SubscriptionCapacity);
        lock (_lock)
        {
            _subscriptions.Add(subscription);
            if (_isStopped)
            {
                subscription.Dispose();
            }
        }

        return subscription;
    }

    public void Ask(string node, NodeRequest request)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isStopped, this);
            Work(() => { });
            Peer peer = PeerNamed(node) ?? throw HubStore.UnknownNode(node);
            peer.Requests.Add(request);
            request.Pump(peer, _clock.Now);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            Work(() =>
            {
                _intake.Advance(double.PositiveInfinity);
                SaveHealth();
            });
            _isStopped = true;
            _subscriptions.ForEach(subscription => subscription.Dispose());
            Abandon(_peers.Values, "the hub has stopped");
            _database.Dispose();
        }
    }

    private static void Abandon(IEnumerable<Peer> peers, string cause) => peers.SelectMany(peer => peer.Requests).ToList().ForEach(request => request.Abandon(cause));

    private Peer? PeerNamed(string name) => _peers.Values.FirstOrDefault(peer => peer.Name == name);

    private void Work(Action work)
    {
        lock (_lock)
        {
            if (_isStopped)
            {
                return;
            }

            try
            {
                bool hasNews = TryLoadNodes();
                work();
                hasNews |= _database.IsInTransaction;
                _database.Commit();
                _uncommitted.Clear();
                if (hasNews)
                {
                    Publish();
                }

                _acks.ForEach(SendAck);
            }
            catch (IOException error)
            {
                _hasWriteFailed = true;
                _warnings.Say($"nothing can be stored, so the nodes keep their events for now: {error.Message}");
                WarnOfUnstoredAlarms();
                _database.RollBack();
            }
            finally
            {
                _acks.Clear();
                _uncommitted.Clear();
            }
        }
    }

    /// <summary>Someone on the floor cannot wait for the disk to be cleared.</summary>
    private void WarnOfUnstoredAlarms()
    {
        foreach ((Peer peer, byte[] body) in _uncommitted)
        {
            EventIntake.AlarmsIn(body).ToList().ForEach(alarm => _warnings.Say($"ALARM that cannot be stored: {peer.Name}  {alarm.TypeName}  {alarm.Label}"));
        }
    }

    /// <summary>Picks up what other processes have changed, and forgets the conditions whose events were rolled back.</summary>
    private bool TryLoadNodes()
    {
        long version = _database.DataVersion;
        if (version == _dataVersion && !_hasWriteFailed)
        {
            return false;
        }

        Dictionary<int, Peer> earlier = _peers;
        _peers = _nodes.All().ToDictionary(row => row.Node.Id, row =>
        {
            Peer peer = earlier.GetValueOrDefault(row.Node.Id) ?? new Peer(row.Node, row.Key);
            peer.Health = peer.Health with { IsSilent = row.Node.IsSilent, Condition = row.Node.Condition };
            return peer;
        });
        (_dataVersion, _hasWriteFailed) = (version, false);
        Abandon(earlier.Values.Except(_peers.Values), "the node has been unpaired");
        _intake.Group(_peers.Values);
        return true;
    }

    private void Take(Arrival arrival)
    {
        byte[] packet = arrival.Packet;
        bool isHello = Packet.TypeOf(packet) == PacketType.Hello;
        if (!_peers.TryGetValue(Packet.NodeOf(packet), out Peer? peer))
        {
            if (isHello && packet[0] == Packet.Version)
            {
                _warnings.Say("a node that is not paired with this hub is calling");
            }
        }
        else if (packet[0] != Packet.Version)
        {
            _warnings.Say($"a packet in the name of {peer.Name} has another protocol version; update SailNode and flash the node again");
        }
        else if (isHello)
        {
            Greet(peer, arrival);
        }
        else if (!Packet.IsFromHub(packet) && peer.Session.Check(packet) is not Verdict.Refused and var verdict)
        {
            peer.Reply = verdict == Verdict.Newest ? arrival.Reply : peer.Reply;
            Dispatch(peer, Packet.TypeOf(packet), Packet.BodyOf(packet), verdict == Verdict.Newest);
        }
    }

    private void Greet(Peer peer, Arrival hello)
    {
        if (peer.Session.Welcome(hello.Packet, _clock.Now) is { } welcome)
        {
            hello.Reply(welcome);
        }
        else
        {
            _warnings.Say($"a call in the name of {peer.Name} has the wrong key, or was damaged");
        }
    }

    private void Dispatch(Peer peer, PacketType type, byte[] body, bool isNewest)
    {
        if (type == PacketType.Events)
        {
            _uncommitted.Add((peer, body));
        }

        _health.Heard(peer);
        if (type == PacketType.Events)
        {
            _acks.Add((peer, type, _intake.TakeEvents(peer, body)));
        }
        else if (type == PacketType.Summary)
        {
            _intake.TakeSummary(peer, body);
        }
        else if (isNewest && type == PacketType.Heartbeat)
        {
            _health.TakeHeartbeat(peer, body);
            _acks.Add((peer, type, 0));
        }
        else if (isNewest)
        {
            peer.Requests.ForEach(request => request.Take(peer, type, body, _clock.Now));
        }
    }

    private void SendAck((Peer Peer, PacketType Of, long Id) ack)
    {
        var body = new byte[18];
        body[8] = (byte)ack.Of;
        body[9] = (byte)(_events.HasOpenAlarm(ack.Peer.Name) ? 1 : 0);
        Bytes.Put64(body, 10, ack.Id);
        Bytes.Put64(body, 0, _clock.Now);
        ack.Peer.Send(PacketType.Ack, body);
    }

    /// <summary>Reading back what is on disk gives subscribers the events of other processes too, and all in one order.</summary>
    private void Publish()
    {
        _subscriptions.RemoveAll(subscription => subscription.IsDisposed);
        foreach (HubEvent stored in _events.After(_publishedId, int.MaxValue))
        {
            _publishedId = stored.Id;
            Func<bool>? isStale = stored.CanExpire ? _clock.Countdown(stored) : null;
            _subscriptions.ForEach(subscription => subscription.Add(stored, isStale));
            if (stored.Type == EventTypes.AlarmAcknowledged && PeerNamed(stored.Node) is { } relieved)
            {
                _acks.Add((relieved, PacketType.None, 0));
            }
            else if (stored is { Type: EventTypes.SelfTest, Label: "requested" } && PeerNamed(stored.Node) is { } tested)
            {
                tested.Requests.Add(new SelfTestRequest((label, detail) => _events.Add(tested.Note(_clock.UtcNow, EventTypes.SelfTest, label) with { Detail = detail })));
            }
        }
    }

    private void SaveHealth()
    {
        foreach (Peer peer in _peers.Values.Where(peer => peer.Reply is not null && peer.HeardAt >= _healthSavedAt))
        {
            _nodes.Update(peer.Health);
        }

        _healthSavedAt = _clock.Now;
    }
}
