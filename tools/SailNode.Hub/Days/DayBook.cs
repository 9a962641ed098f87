namespace SailNode.Hub.Days;

/// <summary>A node's day, from midnight to midnight in the hub's time zone.</summary>
/// <param name="States">One for each type of state that the node has reported.</param>
/// <param name="Moments">Its events other than states, in time order.</param>
internal sealed record NodeDay(IReadOnlyList<StateDay> States, IReadOnlyList<HubEvent> Moments);

/// <summary>How each node's wearer has spent a day. Today is kept in memory, and catches up with the store when asked. Any thread may use it.</summary>
internal sealed class DayBook(HubStore store, TimeProvider time)
{
    private const int HealthEventsCarried = 20;

    private readonly Lock _lock = new();
    private Dictionary<string, List<HubEvent>> _today = [];
    private DateOnly _loaded;
    private long _lastId;

    public static IReadOnlyList<string> StateTypes { get; } = [EventTypes.Activity, EventTypes.Exercise, EventTypes.Hand];

    public DateOnly Date => DateOnly.FromDateTime(time.GetLocalNow().DateTime);

    public DateTimeOffset StartOf(DateOnly date)
    {
        DateTime midnight = date.ToDateTime(TimeOnly.MinValue);
        return new DateTimeOffset(midnight, time.LocalTimeZone.GetUtcOffset(midnight));
    }

    public NodeDay Today(string node)
    {
        lock (_lock)
        {
            CatchUp();
            return DayOf(_today.GetValueOrDefault(node, []), _loaded);
        }
    }

    /// <summary>The day of each of these nodes, in their order.</summary>
    public IReadOnlyList<NodeDay> On(DateOnly date, IEnumerable<string> nodes)
    {
        Dictionary<string, List<HubEvent>>? past = date == Date ? null : Load(date, StartOf(date.AddDays(1)), long.MaxValue);
        return [.. nodes.Select(node => past is null ? Today(node) : DayOf(past.GetValueOrDefault(node, []), date))];
    }

    private void CatchUp()
    {
        if (Date is var date && date != _loaded)
        {
            _lastId = store.LastEventId;
            (_today, _loaded) = (Load(date, DateTimeOffset.MaxValue, _lastId), date);
        }

        foreach (HubEvent stored in store.EventsAfter(_lastId))
        {
            _today.TryAdd(stored.Node, []);
            _today[stored.Node].Add(stored);
            _lastId = stored.Id;
        }
    }

    // The state at midnight was reported the day before or, by someone who keeps to their bed, earlier still.
    private Dictionary<string, List<HubEvent>> Load(DateOnly date, DateTimeOffset until, long lastId)
    {
        DateTimeOffset eve = StartOf(date.AddDays(-1));
        return store.Nodes()
            .SelectMany(node => StateTypes.SelectMany(type => store.Latest(node.Name, type)).Concat(store.Latest(node.Name, EventTypes.Health, HealthEventsCarried)))
            .Where(stored => stored.Time < eve)
            .Concat(store.EventsBetween(eve, until))
            .Where(stored => stored.Id <= lastId)
            .OrderBy(stored => stored.Id)
            .GroupBy(stored => stored.Node)
            .ToDictionary(events => events.Key, events => events.ToList());
    }

    private NodeDay DayOf(List<HubEvent> events, DateOnly date)
    {
        DateTimeOffset from = StartOf(date), end = StartOf(date.AddDays(1)), now = time.GetUtcNow();
        return new NodeDay(
            [.. StateTypes.Where(type => events.Exists(stored => stored.Type == type)).Select(type => StateSpans.Of(type, events, from, now < end ? now : end))],
            [.. events.Where(stored => stored.Time >= from && !StateTypes.Contains(stored.Type)).OrderBy(stored => stored.Time)]);
    }
}
