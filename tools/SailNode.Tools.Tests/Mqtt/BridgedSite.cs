using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using SailNode.Firmware.Recognition;
using SailNode.Hub.Mqtt;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Mqtt;

/// <summary>A <see cref="Link.Site"/> with a bridge to a broker. The hub's clock stands still while a test waits, so no command expires by chance.</summary>
internal sealed class BridgedSite : IDisposable
{
    private readonly Mosquitto _broker;
    private MqttBridge? _bridge;

    public BridgedSite(Mosquitto broker, bool connect = true)
    {
        _broker = broker;
        Relay = new Relay(broker.Port);
        Listener = new Listener(broker);
        if (connect)
        {
            Start();
            Until(() => Listener[Topics.Status] == "online");
        }
    }

    public Site Site { get; } = new();

    public Relay Relay { get; }

    public Listener Listener { get; }

    public ConcurrentQueue<string> Warnings { get; } = [];

    public Topics Topics { get; private set; } = null!;

    public void Start(Broker? broker = null)
    {
        _bridge = new MqttBridge(Site.Hub, new MqttOptions(broker ?? new Broker($"mqtt://127.0.0.1:{Relay.Port}")) { Time = Site.Time, Warn = Warnings.Enqueue });
        Topics = _bridge.Topics;
    }

    public void Stop()
    {
        _bridge?.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _bridge = null;
    }

    public void Restart()
    {
        Stop();
        Site.RestartHub();
        Start();
    }

    public void Cut()
    {
        Relay.SwitchTo(null);
        Until(() => !Warnings.IsEmpty && Listener[Topics.Status] == "offline");
    }

    public void Mend() => Relay.SwitchTo(_broker.Port);

    public void Raise(TestNode node, EventType type, string label)
    {
        node.Raise(type, label);
        Site.RunUntil(() => node.Link.IsSettled);
    }

    /// <summary>Waits until the bridge is connected and has dealt with every earlier event, so that a test can tell what did not come.</summary>
    public void Settle(TestNode node)
    {
        Until(() => Listener[Topics.Status] == "online");
        string marker = $"marker {Site.Hub.Store.LastEventId}";
        Raise(node, EventType.Repetitions, marker);
        Until(() => Listener.Labels(Topics.Of(node.Name).Events("repetitions")).Contains(marker));
    }

    /// <summary>The latest configuration of a node's entity, or null.</summary>
    public JsonNode? Entity(string platform, string node, string key) => Listener.Json($"homeassistant/{platform}/sailnode-{Topics.Hub}__{Topics.Level(node)}/{key}/config");

    /// <summary>The field that an entity's template picks from the latest message on its state topic, as JSON.</summary>
    public string? Value(string platform, string node, string key) =>
        Entity(platform, node, key) is { } entity && Listener.Json((string)entity["state_topic"]!) is { } state
            ? state[((string)entity["value_template"]!)["{{ value_json.".Length..^" }}".Length]]?.ToString() ?? "null"
            : null;

    public void Until(Func<bool> isDone) => RealTime.Until(isDone, Site.Hub.Step);

    public void Dispose()
    {
        Stop();
        Listener.Dispose();
        Relay.Dispose();
        Site.Dispose();
    }
}
