using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Hub;

/// <summary>An event as the hub stores and shows it: a node's, a fused one, or one of the hub's own.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Time">When it happened; never later than the truth, so that a command's age is not underrated.</param>
/// <param name="Type">One of <see cref="EventTypes"/>.</param>
/// <param name="Label">The gesture, state or condition.</param>
internal sealed record HubEvent(string Node, DateTimeOffset Time, string Type, string Label)
{
    /// <summary>Rises in the order in which events were stored, and is used again only if a power cut has undone the last commands.</summary>
    public long Id { get; init; }

    public int Code { get; init; }

    /// <summary>When the movement began, in seconds on the node's own clock.</summary>
    public double Start { get; init; }

    /// <summary>When the node emitted it, in seconds on its own clock.</summary>
    public double NodeTime { get; init; }

    public double Confidence { get; init; } = 1;

    public int Count { get; init; }

    /// <summary>The nodes behind a fused state, such as <c>waist+foot</c>.</summary>
    public string? From { get; init; }

    /// <summary>A remark for people.</summary>
    public string? Detail { get; init; }

    public bool IsAlarm => Type is EventTypes.Fall or EventTypes.StillLying or EventTypes.Help;

    internal bool CanExpire => Type is EventTypes.Command or EventTypes.FallWarning;

    /// <summary>How long a command or a fall warning may still be passed on. One dated in the future has none: the clock was set back, so its age is unknown.</summary>
    internal TimeSpan LifeLeft(DateTimeOffset now) => Time > now.AddMilliseconds(100) ? TimeSpan.Zero : Time.AddMilliseconds(EventRecord.LifeMilliseconds) - now;

    /// <summary>The line that <c>hub --json</c> prints.</summary>
    public string ToJson() => JsonLine(json =>
    {
        json.WriteString("node", Node);
        WriteFields(json);
        json.WriteString("time", Format(Time));
        json.WriteNumber("id", Id);
    });

    /// <summary>The line that <c>hub</c> prints.</summary>
    public string ToText() =>
        $"{Time.ToLocalTime():yyyy-MM-dd HH:mm:ss}  {Node}  {(IsAlarm ? $"ALARM {Id}: " : "")}{Type}  {Label}"
        + (Type == EventTypes.Repetitions ? $" x {Count}" : "")
        + (Type == EventTypes.Command ? $"  (code {Code}, confidence {Confidence:F2})" : "")
        + ((Detail ?? From) is { } remark ? $"  ({remark})" : "");

    internal static string Format(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    internal static HubEvent Of(string node, DateTimeOffset time, RecognisedEvent recognised) => new(node, time, recognised.TypeName, recognised.Label)
    {
        Code = recognised.Code,
        Start = recognised.Start,
        NodeTime = recognised.Time,
        Confidence = recognised.Confidence,
        Count = recognised.Count,
        From = recognised.From,
    };

    internal static string JsonLine(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("type", Type);
        json.WriteString("label", Label);
        json.WriteNumber("code", Code);
        json.WriteNumber("start", Math.Round(Start, 3));
        json.WriteNumber("t", Math.Round(NodeTime, 3));
        json.WriteNumber("confidence", Math.Round(Confidence, 2));
        if (Type == EventTypes.Repetitions)
        {
            json.WriteNumber("count", Count);
        }

        foreach ((string name, string? text) in new[] { ("from", From), ("detail", Detail) }.Where(field => field.Item2 is not null))
        {
            json.WriteString(name, text);
        }
    }
}
