using System.Text.Json.Nodes;
using SailNode.Emulator.Fusion;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Days;

namespace SailNode.Hub.Mqtt;

/// <summary>The messages that tell of events and states.</summary>
internal sealed class Payloads(Topics topics)
{
    private static readonly (NodeCondition Condition, string Label)[] Problems =
        [(NodeCondition.SensorFault, "sensor-fault"), (NodeCondition.FallingBehind, "falling-behind"), (NodeCondition.StorageFault, "storage-fault")];

    public Message OfEvent(HubEvent e) => new(topics.Of(e.Node).Events(e.Type), Fields(e, e.Label));

    /// <summary>One that has waited for the broker may have been dealt with meanwhile, and says so.</summary>
    public Message OfAlarm(Alarm alarm)
    {
        JsonObject fields = Fields(alarm.Event, alarm.Event.Type);
        (fields["cancelled_by_wearer"], fields["acknowledged"]) = (alarm.CancelledAt is not null, !alarm.IsOpen);
        return new Message(topics.Of(alarm.Event.Node).AlarmEvents, fields);
    }

    /// <summary>Whether a message is that of this alarm, whatever has become of the alarm since.</summary>
    public static bool IsAbout(Message message, Alarm alarm) => message.Payload.StartsWith($"{alarm.Event.ToJson()[..^1]},", StringComparison.Ordinal);

    public IEnumerable<Message> StatesOf(NodeView node, Vocabulary vocabulary)
    {
        NodeTopics at = topics.Of(node.Name);
        yield return new Message(at.Alarm, Latch(node.Alarms));
        yield return new Message(at.Health, Health(node.Health));
        foreach ((string type, string[] labels) in vocabulary.Labels.Where(known => known.Key != EventTypes.Command))
        {
            StateDay? day = node.States.FirstOrDefault(states => states.Type == type);
            yield return new Message(at.State(type), State(type, day, node.Repetitions));
            IReadOnlyList<StateTotal> totals = day?.Totals ?? [];
            foreach (string label in labels)
            {
                yield return new Message(at.Today(type, label), Total(totals.FirstOrDefault(total => total.Label == label), node.Midnight));
            }
        }

        // Last, so that no entity becomes available with an old state.
        yield return new Message(at.Status, node.Health?.IsOnline == true ? Topics.Online : Topics.Offline);
    }

    private static JsonObject Latch(IReadOnlyList<Alarm> open) => new()
    {
        ["up"] = open.Count > 0,
        ["label"] = open.Count > 0 ? open[^1].Event.Label : null,
        ["cancelled_by_wearer"] = open.Count > 0 && open.All(alarm => alarm.CancelledAt is not null),
        ["alarms"] = new JsonArray([.. open.Select(alarm => JsonNode.Parse(alarm.ToJson()))]),
    };

    private static JsonObject Health(NodeHealth? node)
    {
        NodeCondition condition = node?.Condition ?? NodeCondition.None;
        JsonArray problems = [.. Problems.Where(problem => condition.HasFlag(problem.Condition)).Select(problem => (JsonNode)problem.Label)];
        return new JsonObject
        {
            ["battery_mv"] = node?.Report?.BatteryMillivolts is > 0 and int millivolts ? millivolts : null,
            ["low_battery"] = condition.HasFlag(NodeCondition.LowBattery),
            ["worn"] = !condition.HasFlag(NodeCondition.Unworn),
            ["problem"] = problems.Count > 0,
            ["problems"] = problems,
            ["silent_since"] = node is { IsSilent: true, LastSeen: { } seen } ? HubEvent.Format(seen) : null,
        };
    }

    private static JsonObject State(string type, StateDay? day, int repetitions)
    {
        var state = new JsonObject { ["label"] = day?.Current };
        if (type == EventTypes.Activity)
        {
            (state["from"], state["waist_alone"]) = (day?.From, day?.From is { } from ? from == ActivityNames.WaistAlone : null);
        }
        else if (type == EventTypes.Exercise)
        {
            state["repetitions"] = repetitions;
        }

        return state;
    }

    private static JsonObject Total(StateTotal? total, DateTimeOffset midnight) => new()
    {
        ["minutes"] = Math.Round(total?.Minutes ?? 0, 1),
        ["times"] = total?.Times ?? 0,
        ["last_at"] = total is null ? null : HubEvent.Format(total.LastAt),
        ["since"] = HubEvent.Format(midnight),
    };

    private JsonObject Fields(HubEvent e, string eventType)
    {
        JsonObject fields = JsonNode.Parse(e.ToJson())!.AsObject();
        (fields["hub"], fields["event_type"]) = (topics.Hub, eventType);
        return fields;
    }
}

/// <summary>A node as it is now.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Health">Null once it has been unpaired.</param>
/// <param name="Alarms">Those that are up, the oldest first.</param>
/// <param name="States">Its day so far.</param>
/// <param name="Midnight">When the day began.</param>
/// <param name="Repetitions">The count of its latest set of an exercise.</param>
internal sealed record NodeView(string Name, NodeHealth? Health, IReadOnlyList<Alarm> Alarms, IReadOnlyList<StateDay> States, DateTimeOffset Midnight, int Repetitions);
