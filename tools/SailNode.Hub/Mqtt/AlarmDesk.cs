using System.Collections.Concurrent;
using System.Globalization;

namespace SailNode.Hub.Mqtt;

/// <summary>Knows which alarms the broker has yet to get, and takes the acknowledgements that come from it. Any thread may use it.</summary>
internal sealed class AlarmDesk(HubStore store, Ledger ledger, Topics topics)
{
    private readonly ConcurrentDictionary<string, long[]> _shown = [];

    public IReadOnlyList<Alarm> Unsent => [.. store.Alarms(includeAcknowledged: true).Where(alarm => alarm.Id > ledger.LastAlarm)];

    /// <summary>Only an alarm that has been shown can be acknowledged, so a press never closes one that nobody could have seen.</summary>
    public void Show(string node, IEnumerable<Alarm> open) => _shown[topics.Of(node).Acknowledge] = [.. open.Select(alarm => alarm.Id)];

    /// <summary>
    /// The hub listens to its own alarms in a session that the broker keeps. If one comes back, the broker had it,
    /// even though its receipt was lost with the connection or the hub was killed before noting it.
    /// </summary>
    public void TakeEcho(Message echo)
    {
        if (Unsent is [var next, ..] && Payloads.IsAbout(echo, next))
        {
            ledger.MarkSent(next.Id);
        }
    }

    public void TakeAcknowledgement(Message request)
    {
        bool isButton = request.Payload == Discovery.Press;
        foreach (long id in _shown.GetValueOrDefault(request.Topic, []).Where(id => isButton || request.Payload.Trim() == id.ToString(CultureInfo.InvariantCulture)))
        {
            store.Acknowledge(id, isButton ? "Home Assistant" : "MQTT");
        }
    }
}
