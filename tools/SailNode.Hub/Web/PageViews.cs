using System.Text.Json;
using System.Text.Json.Serialization;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Days;
using SailNode.Hub.Teaching;

namespace SailNode.Hub.Web;

/// <summary>What the page is told, as objects for JSON. Times are milliseconds since 1970.</summary>
internal sealed class PageViews(NodeHub hub, PageOptions options)
{
    private const int Version = 1;
    private const int CommandsShown = 8;

    private readonly DayBook _days = new(hub.Store, options.Time);
    private readonly Lock _lock = new();
    private HubEvent[]? _commands;
    private long _lastId;

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public object Live(Lesson? lesson)
    {
        (long lastId, HubEvent[] commands) = LatestCommands();
        return new
        {
            Version,
            options.Notice,
            Now = Milliseconds(options.Time.GetUtcNow()),
            Today = _days.Date,
            LastEventId = lastId,
            Alarms = hub.Store.Alarms().Select(alarm => new { Event = ViewOf(alarm.Event), CancelledAt = alarm.CancelledAt?.ToUnixTimeMilliseconds() }),
            Nodes = hub.Nodes.Select(ViewOf),
            Commands = commands.Select(ViewOf),
            Lesson = lesson is null ? null : new { lesson.Plan.Node, lesson.Status },
        };
    }

    /// <param name="wearer">Empty for the nodes that have none.</param>
    /// <param name="date">Null for today.</param>
    public object Day(string wearer, DateOnly? date)
    {
        DateOnly day = date ?? _days.Date;
        string[] nodes = [.. hub.Nodes.Where(node => (node.Wearer ?? "") == wearer).Select(node => node.Name)];
        return new
        {
            Date = day,
            From = Milliseconds(_days.StartOf(day)),
            Until = Milliseconds(_days.StartOf(day.AddDays(1))),
            Now = Milliseconds(options.Time.GetUtcNow()),
            Nodes = nodes.Zip(_days.On(day, nodes), (name, spent) => new { Name = name, States = spent.States.Select(ViewOf), Moments = spent.Moments.Select(ViewOf) }),
        };
    }

    private static long Milliseconds(DateTimeOffset time) => time.ToUnixTimeMilliseconds();

    private static object ViewOf(HubEvent e) => new { e.Id, e.Node, Time = Milliseconds(e.Time), e.Type, e.Label, e.Code, e.Confidence, e.Count, e.Detail, e.IsAlarm };

    private static object ViewOf(NodeHealth node) => new
    {
        node.Name,
        node.Role,
        Wearer = node.Wearer ?? "",
        LastSeen = node.LastSeen?.ToUnixTimeMilliseconds(),
        node.IsOnline,
        CanBeTaught = Lesson.CanBeTaught(node),
        Conditions = Enum.GetValues<NodeCondition>().Where(condition => (node.Condition & condition) != 0),
        Report = node.Report is not { } report ? null
            : new { report.BatteryMillivolts, Uptime = report.Uptime.TotalMilliseconds, report.SensorFaults, report.LatestFault, report.Expired, report.Dropped, Models = report.Models.Keys },
    };

    private static object ViewOf(StateDay state) => new
    {
        state.Type,
        state.Current,
        state.From,
        Spans = state.Spans.Select(span => new { span.Label, Start = Milliseconds(span.Start), End = Milliseconds(span.End) }),
        Totals = state.Totals.Select(total => new { total.Label, total.Minutes, total.Times, LastAt = Milliseconds(total.LastAt) }),
    };

    private (long LastId, HubEvent[] Commands) LatestCommands()
    {
        lock (_lock)
        {
            long lastId = hub.Store.LastEventId;
            IEnumerable<HubEvent> known = _commands is null
                ? hub.Nodes.SelectMany(node => hub.Store.Latest(node.Name, EventTypes.Command, CommandsShown))
                : _commands.Concat(hub.Store.EventsAfter(_lastId).Where(stored => stored.Type == EventTypes.Command));
            return (_lastId, _commands) = (lastId, [.. known.DistinctBy(command => command.Id).OrderByDescending(command => command.Id).Take(CommandsShown)]);
        }
    }
}
