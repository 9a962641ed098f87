using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Hub.Storage;
using SailNode.Recordings;

namespace SailNode.Hub;

/// <summary>A hub's state on disk. Any thread or process may use it; a hub that is running notices the changes.</summary>
internal sealed class HubStore : IDisposable
{
    private const int PageSize = 1000;

    private readonly Lock _lock = new();
    private readonly Database _database;
    private readonly NodeTable _nodes;
    private readonly EventTable _events;
    private readonly TimeProvider _time;

    /// <exception cref="InputException">The folder holds no hub's state, or that of a newer release.</exception>
    public HubStore(string home, bool create = false, TimeProvider? time = null)
    {
        _database = Database.Open(home, create);
        _nodes = new NodeTable(_database);
        _events = new EventTable(_database);
        _time = time ?? TimeProvider.System;
    }

    /// <summary>0 while there is no event.</summary>
    public long LastEventId => Read(() => _events.LastId);

    /// <summary>As last stored, which a running hub does once a minute and at every change of condition.</summary>
    public IReadOnlyList<NodeHealth> Nodes() => Read(() => _nodes.All().ConvertAll(row => row.Node));

    /// <param name="node">Its name, identity and key.</param>
    /// <param name="wearer">Nodes with one wearer are fused.</param>
    /// <param name="replace">Whether it may take the place, and the history, of a node of the same name.</param>
    /// <param name="beforeCommit">If this throws, nothing changes.</param>
    public void Pair(NodeFile node, string? wearer = null, bool replace = false, Action? beforeCommit = null) => Change(() =>
    {
        node.Check();
        if (_nodes.Remove(node.Name) && !replace)
        {
            throw new InputException($"a node named \"{node.Name}\" is already paired; --replace gives it a new key");
        }

        if (wearer is not null)
        {
            NodeFile.CheckName(wearer);
            if (node.Role is NodeRole.Waist or NodeRole.Foot && _nodes.All().Find(row => row.Node.Wearer == wearer && row.Node.Role == node.Role).Node is { } other)
            {
                throw new InputException($"\"{wearer}\" already wears \"{other.Name}\" there; a wearer has one waist node and one foot node");
            }
        }

        int added = _nodes.Add(node, wearer);
        beforeCommit?.Invoke();
        return added;
    });

    /// <summary>Forgets a node's key. Its events and alarms stay.</summary>
    public void Unpair(string name) => Change(() => _nodes.Remove(name) ? 0 : throw UnknownNode(name));

    /// <summary>Every event with a greater id, in the order in which they were stored.</summary>
    public IEnumerable<HubEvent> EventsAfter(long id) => Paged(last => _events.After(last?.Id ?? id, PageSize));

    /// <summary>The events from one moment up to, but not at, another, in time order.</summary>
    public IEnumerable<HubEvent> EventsBetween(DateTimeOffset from, DateTimeOffset until) => Paged(last => _events.ByTime(last?.Time ?? from, last?.Id ?? 0, until, PageSize));

    /// <summary>A node's latest events of one type, the newest first; the first is its current state.</summary>
    public IReadOnlyList<HubEvent> Latest(string node, string type, int count = 1) => Read(() => _events.Latest(node, type, count));

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Alarm> Alarms(bool includeAcknowledged = false) => Read(() => _events.Alarms(includeAcknowledged));

    /// <summary>Closes an alarm, and records who did so as an event.</summary>
    /// <returns>False if no such alarm is up.</returns>
    public bool Acknowledge(long alarmId, string by) => Change(() =>
    {
        NodeFile.CheckName(by);
        Alarm? alarm = _events.Alarms(includeAcknowledged: false).Find(open => open.Id == alarmId);
        if (alarm is not null)
        {
            _events.Acknowledge(alarm.Event, by, _time.GetUtcNow());
        }

        return alarm is not null;
    });

    /// <summary>Has the running hub ask a node for a selftest, whose result follows as an event.</summary>
    /// <returns>The id of the request's own event.</returns>
    public long RequestSelfTest(string node) => Change(() => _nodes.All().Exists(row => row.Node.Name == node)
        ? _events.Add(new HubEvent(node, _time.GetUtcNow(), EventTypes.SelfTest, "requested"))
        : throw UnknownNode(node));

    public void Dispose()
    {
        lock (_lock)
        {
            _database.Dispose();
        }
    }

    internal static InputException UnknownNode(string name) => new($"no node named \"{name}\" is paired with this hub");

    // The lock is held for a page at a time, so a slow reader holds nobody up.
    private IEnumerable<HubEvent> Paged(Func<HubEvent?, List<HubEvent>> pageAfter)
    {
        List<HubEvent> page = [];
        do
        {
            page = Read(() => pageAfter(page.LastOrDefault()));
            foreach (HubEvent stored in page)
            {
                yield return stored;
            }
        }
        while (page.Count == PageSize);
    }

    private T Change<T>(Func<T> change) => Read(() => _database.Transact(change));

    private T Read<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }
}
