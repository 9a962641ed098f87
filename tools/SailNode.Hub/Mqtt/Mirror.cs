using SailNode.Firmware;
using SailNode.Hub.Days;

namespace SailNode.Hub.Mqtt;

/// <summary>Keeps the broker's retained messages, the configurations and the states, in step with the nodes, by sending what has changed.</summary>
internal sealed class Mirror(NodeHub hub, Ledger ledger, Topics topics, Discovery? discovery, AlarmDesk desk, TimeProvider time)
{
    private readonly DayBook _days = new(hub.Store, time);
    private readonly KnownModels _models = new(hub.Home);
    private readonly Payloads _payloads = new(topics);
    private readonly Dictionary<string, Shown> _shown = [];
    private readonly Queue<string> _queue = [];
    private readonly HashSet<string> _stale = [];
    private Dictionary<string, NodeHealth> _paired = [];
    private DateOnly _date;

    /// <summary>Takes nothing on the broker for granted.</summary>
    public async Task StartOverAsync(Connection connection)
    {
        _shown.Clear();
        if (discovery is not null)
        {
            await connection.SendAsync(discovery.OfHub(), retain: true);
        }

        Poll();
        foreach (string node in hub.Store.Alarms().Select(alarm => alarm.Event.Node).Concat(_paired.Keys).Concat(ledger.Nodes))
        {
            MarkStale(node);
        }
    }

    /// <summary>Notices what raises no event: pairing, heartbeats, with which the minutes grow, and midnight.</summary>
    public void Poll()
    {
        (Dictionary<string, NodeHealth> before, DateOnly dateBefore) = (_paired, _date);
        (_paired, _date) = (hub.Nodes.ToDictionary(node => node.Name), _days.Date);
        _models.ExpectNewFiles();
        foreach (string node in _paired.Keys.Union(before.Keys).Where(node => _date != dateBefore || _paired.GetValueOrDefault(node) != before.GetValueOrDefault(node)))
        {
            MarkStale(node);
        }
    }

    public void MarkStale(string node)
    {
        if (_stale.Add(node))
        {
            _queue.Enqueue(node);
        }
    }

    /// <returns>False if every node is up to date.</returns>
    public async Task<bool> TryRefreshNextAsync(Connection connection)
    {
        if (!_queue.TryDequeue(out string? node))
        {
            return false;
        }

        _stale.Remove(node);
        await RefreshAsync(connection, node);
        return true;
    }

    /// <summary>Home Assistant drops an event of a type that it has not been told of.</summary>
    public async Task AnnounceGestureAsync(Connection connection, HubEvent command)
    {
        if (!_shown.TryGetValue(command.Node, out Shown? shown) || shown.Vocabulary?.Labels.GetValueOrDefault(EventTypes.Command)?.Contains(command.Label) != true)
        {
            await RefreshAsync(connection, command.Node, command.Label);
        }
    }

    public async Task RefreshAsync(Connection connection, string name, string? gesture = null)
    {
        Shown shown = _shown.GetValueOrDefault(name) ?? (_shown[name] = new Shown());
        NodeView node = Look(name);
        Vocabulary vocabulary = Learn(node, shown, gesture);
        IEnumerable<Message> configurations = discovery?.OfNode(name, node.Health, vocabulary) ?? [];
        desk.Show(name, node.Alarms);
        if (node is { Health: null, Alarms: [] })
        {
            await RemoveAsync(connection, name, configurations.Concat(_payloads.StatesOf(node, vocabulary)));
            return;
        }

        if (!ReferenceEquals(vocabulary, shown.Vocabulary) || node.Health?.Id != shown.Pairing)
        {
            await SendChangedAsync(connection, shown, configurations);
            (shown.Vocabulary, shown.Pairing) = (vocabulary, node.Health?.Id);
        }

        await SendChangedAsync(connection, shown, _payloads.StatesOf(node, vocabulary));
    }

    private static async Task SendChangedAsync(Connection connection, Shown shown, IEnumerable<Message> messages)
    {
        foreach (Message message in messages.Where(message => shown.Payloads.GetValueOrDefault(message.Topic) != message.Payload))
        {
            if (await connection.SendAsync(message, retain: true))
            {
                shown.Payloads[message.Topic] = message.Payload;
            }
        }
    }

    private NodeView Look(string name)
    {
        NodeHealth? health = hub.Nodes.FirstOrDefault(node => node.Name == name);
        int repetitions = hub.Store.Latest(name, EventTypes.Repetitions) is [var latest] ? latest.Count : 0;
        return new NodeView(name, health, [.. hub.Store.Alarms().Where(alarm => alarm.Event.Node == name)], _days.Today(name).States, _days.StartOf(_days.Date), repetitions);
    }

    private Vocabulary Learn(NodeView node, Shown shown, string? gesture)
    {
        Vocabulary? before = ledger.VocabularyOf(node.Name);
        Vocabulary known = before ?? Vocabulary.Empty;
        known = node.Health?.Role == NodeRole.Waist ? known.WithActivities() : known;
        int[] checksums = [.. node.Health?.Report?.Models.Values ?? []];
        shown.Models.IntersectWith(checksums);
        foreach (int checksum in checksums)
        {
            if (_models.Find(checksum) is { } model && shown.Models.Add(checksum))
            {
                known = known.WithModel(model);
            }
        }

        known = node.States.Aggregate(known, (grown, day) => grown.With(day.Type, day.Spans.Select(span => span.Label)));
        known = gesture is null ? known : known.With(EventTypes.Command, [gesture]);
        if (!ReferenceEquals(known, before))
        {
            ledger.Remember(node.Name, known);
        }

        return known;
    }

    private async Task RemoveAsync(Connection connection, string node, IEnumerable<Message> retained)
    {
        foreach (Message message in retained)
        {
            await connection.SendAsync(message with { Payload = "" }, retain: true);
        }

        _shown.Remove(node);
        ledger.Remember(node, null);
    }

    /// <summary>What the broker has of a node.</summary>
    private sealed class Shown
    {
        public Dictionary<string, string> Payloads { get; } = [];

        /// <summary>The checksums of the models whose labels have been taken over.</summary>
        public HashSet<int> Models { get; } = [];

        public Vocabulary? Vocabulary { get; set; }

        public int? Pairing { get; set; }
    }
}
