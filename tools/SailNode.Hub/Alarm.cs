namespace SailNode.Hub;

/// <summary>
/// An alarm and what has become of it. It stays up until a person acknowledges it, even if the wearer has cancelled:
/// someone on the floor may well press the button to call for help.
/// </summary>
internal sealed record Alarm(HubEvent Event, DateTimeOffset? CancelledAt, DateTimeOffset? AcknowledgedAt, string? AcknowledgedBy)
{
    public long Id => Event.Id;

    public bool IsOpen => AcknowledgedAt is null;

    public string ToJson() => HubEvent.JsonLine(json =>
    {
        json.WriteNumber("id", Id);
        json.WriteString("node", Event.Node);
        json.WriteString("type", Event.Type);
        json.WriteString("label", Event.Label);
        json.WriteString("time", HubEvent.Format(Event.Time));
        json.WriteString("cancelled_at", CancelledAt is { } cancelled ? HubEvent.Format(cancelled) : null);
        json.WriteString("acknowledged_at", AcknowledgedAt is { } acknowledged ? HubEvent.Format(acknowledged) : null);
        json.WriteString("acknowledged_by", AcknowledgedBy);
    });
}
