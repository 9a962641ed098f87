using System.Text.Json.Nodes;

namespace SailNode.Hub.Mqtt;

internal sealed record Message(string Topic, string Payload)
{
    public Message(string topic, JsonObject payload)
        : this(topic, payload.ToJsonString())
    {
    }
}
