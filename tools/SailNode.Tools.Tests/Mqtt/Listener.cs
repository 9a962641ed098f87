using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using MQTTnet;
using MQTTnet.Protocol;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Mqtt;

/// <summary>A client that hears every topic, in the place of a script or of Home Assistant.</summary>
internal sealed class Listener : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentQueue<MqttApplicationMessage> _heard = [];
    private readonly ConcurrentDictionary<string, string> _latest = [];

    public Listener(Mosquitto broker)
    {
        _client.ApplicationMessageReceivedAsync += received =>
        {
            _heard.Enqueue(received.ApplicationMessage);
            _latest[received.ApplicationMessage.Topic] = received.ApplicationMessage.ConvertPayloadToString() ?? "";
            return Task.CompletedTask;
        };
        _client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.OpenPort).WithKeepAlivePeriod(RealTime.Patience).Build()).GetAwaiter().GetResult();
        _client.SubscribeAsync("#", MqttQualityOfServiceLevel.AtLeastOnce).GetAwaiter().GetResult();
        CatchUp();
    }

    public MqttApplicationMessage[] Heard => [.. _heard];

    /// <summary>The topics whose latest message is not empty.</summary>
    public string[] Topics => [.. _latest.Where(message => message.Value.Length > 0).Select(message => message.Key)];

    public string? this[string topic] => _latest.GetValueOrDefault(topic);

    public JsonNode? Json(string topic) => this[topic] is { Length: > 0 } payload ? JsonNode.Parse(payload) : null;

    public string[] Labels(string topic) => [.. _heard.Where(message => message.Topic == topic).Select(message => (string)JsonNode.Parse(message.ConvertPayloadToString())!["label"]!)];

    public void Say(string topic, string payload, bool retain = false) =>
        _client.PublishStringAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain).GetAwaiter().GetResult();

    /// <summary>Waits until it has heard all that the broker has had so far.</summary>
    public void CatchUp()
    {
        string marker = Guid.NewGuid().ToString();
        Say("marker", marker);
        RealTime.Until(() => this["marker"] == marker);
    }

    public void Dispose() => _client.Dispose();
}
