using System.Text.Json.Nodes;

namespace SailNode.Hub.Mqtt;

/// <summary>The configurations by which Home Assistant finds a hub's entities. They name users' text, but never put it in a template.</summary>
internal sealed class Discovery(string prefix, Topics topics)
{
    public const string DefaultPrefix = "homeassistant";
    public const string Press = "PRESS";

    private static readonly string? Release = typeof(Discovery).Assembly.GetName().Version?.ToString(3);

    public string Birth => $"{prefix}/status";

    private string HubId => $"sailnode-{topics.Hub}";

    public Message OfHub() => Configure(
        HubId,
        new JsonObject { ["name"] = $"SailNode hub {topics.Hub}", ["model"] = "Hub", ["sw_version"] = Release },
        Connectivity(topics.Status));

    /// <param name="node">Its name.</param>
    /// <param name="health">Null once it has been unpaired.</param>
    /// <param name="vocabulary">What it reports.</param>
    public IEnumerable<Message> OfNode(string node, NodeHealth? health, Vocabulary vocabulary)
    {
        NodeTopics at = topics.Of(node);
        var device = new JsonObject
        {
            ["name"] = health?.Wearer is { } wearer ? $"{node} ({wearer})" : node,
            ["model"] = health is null ? "Unpaired node" : $"{health.Role} node",
            ["via_device"] = HubId,
        };
        return AlarmEntities(at)
            .Concat(vocabulary.Labels.SelectMany(known => known.Key == EventTypes.Command ? [Commands(at, known.Value)] : StateEntities(at, known.Key, known.Value)))
            .Concat(HealthEntities(at))
            .Select(entity => Configure($"{HubId}__{Topics.Level(node)}", device, entity));
    }

    // It has no availability: coming back would change its state, and an automation would repeat the last command.
    private static Entity Commands(NodeTopics at, string[] gestures) => Events("command", "Command", at.Events(EventTypes.Command), gestures);

    private static Entity Events(string key, string name, string topic, string[] types) =>
        new("event", key, name, new() { ["state_topic"] = topic, ["event_types"] = new JsonArray([.. types.Select(type => (JsonNode)type)]) });

    private static Entity Sensor(string key, string name, string topic, string field) =>
        new("sensor", key, name, new() { ["state_topic"] = topic, ["value_template"] = $"{{{{ value_json.{field} }}}}" });

    // A template renders JSON's true, false and null as True, False and None, the last of which means unknown.
    private static Entity Flag(string key, string name, string topic, string field) =>
        Sensor(key, name, topic, field).With("payload_on", "True").With("payload_off", "False") with { Platform = "binary_sensor" };

    private static Entity Connectivity(string topic) => new(
        "binary_sensor", "connected", "Connected", new() { ["state_topic"] = topic, ["payload_on"] = Topics.Online, ["payload_off"] = Topics.Offline, ["device_class"] = "connectivity" });

    private static Entity Counter(Entity sensor) => sensor.With("state_class", "total").With("last_reset_value_template", "{{ value_json.since }}");

    // The alarm has no availability either, so that it stays in sight when the node or the hub fails.
    private IEnumerable<Entity> AlarmEntities(NodeTopics at) =>
    [
        Flag("alarm", "Alarm", at.Alarm, "up").With("device_class", "safety").With("json_attributes_topic", at.Alarm).With("qos", 1),
        Events("alarm-raised", "Alarm raised", at.AlarmEvents, [EventTypes.Fall, EventTypes.StillLying, EventTypes.Help]).With("qos", 1),
        new Entity("button", "acknowledge", "Acknowledge alarm", new() { ["command_topic"] = at.Acknowledge, ["payload_press"] = Press }).Needing(topics.Status),
    ];

    private IEnumerable<Entity> StateEntities(NodeTopics at, string type, string[] labels)
    {
        string name = type == EventTypes.Activity ? "Activity" : type == EventTypes.Hand ? "Hand activity" : "Exercise";
        yield return Sensor(type, name, at.State(type), "label").With("json_attributes_topic", at.State(type)).Needing(topics.Status, at.Status);
        if (type == EventTypes.Activity)
        {
            yield return Flag("waist-alone", "Activity from waist alone", at.State(type), "waist_alone").Needing(topics.Status, at.Status);
        }
        else if (type == EventTypes.Exercise)
        {
            yield return Sensor("repetitions", "Repetitions", at.State(type), "repetitions").Needing(topics.Status, at.Status);
        }

        foreach (string label in labels)
        {
            string key = $"{type}-{Topics.Level(label)}", topic = at.Today(type, label);
            yield return Counter(Sensor($"minutes-{key}", $"{name} {label} today", topic, "minutes"))
                .With("device_class", "duration").With("unit_of_measurement", "min").With("json_attributes_topic", topic).Needing(topics.Status);
            if (type == EventTypes.Hand)
            {
                yield return Counter(Sensor($"times-{key}", $"{name} {label} times today", topic, "times")).Needing(topics.Status);
            }
        }
    }

    private IEnumerable<Entity> HealthEntities(NodeTopics at)
    {
        Entity[] reported =
        [
            Sensor("battery", "Battery voltage", at.Health, "battery_mv").With("device_class", "voltage").With("unit_of_measurement", "mV").With("state_class", "measurement"),
            Flag("low-battery", "Battery", at.Health, "low_battery").With("device_class", "battery"),
            Flag("worn", "Worn", at.Health, "worn"),
            Flag("problem", "Problem", at.Health, "problem").With("device_class", "problem").With("json_attributes_topic", at.Health),
        ];
        return reported.Select(entity => entity.Needing(topics.Status, at.Status))
            .Append(Connectivity(at.Status).Needing(topics.Status))
            .Select(entity => entity.With("entity_category", "diagnostic"));
    }

    private Message Configure(string deviceId, JsonObject device, Entity entity)
    {
        JsonNode own = device.DeepClone();
        (own["identifiers"], own["manufacturer"]) = (new JsonArray((JsonNode)deviceId), "SailNode");
        entity.With("name", entity.Name)
            .With("unique_id", $"{deviceId}__{entity.Key}")
            .With("device", own)
            .With("origin", new JsonObject { ["name"] = "SailNode", ["sw_version"] = Release });
        return new Message($"{prefix}/{entity.Platform}/{deviceId}/{entity.Key}/config", entity.Options);
    }

    private sealed record Entity(string Platform, string Key, string Name, JsonObject Options)
    {
        public Entity With(string option, JsonNode value)
        {
            Options[option] = value;
            return this;
        }

        public Entity Needing(params string[] statusTopics) =>
            With("availability", new JsonArray([.. statusTopics.Select(topic => new JsonObject { ["topic"] = topic })])).With("availability_mode", "all");
    }
}
