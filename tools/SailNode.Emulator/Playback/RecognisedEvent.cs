using System.Text.Json;
using SailNode.Firmware.Recognition;

namespace SailNode.Emulator.Playback;

/// <summary>An event as the desktop shows it; times are in seconds.</summary>
internal sealed record RecognisedEvent(EventType Type, string Label, int Code, double Start, double Time, double Confidence, int Count = 0)
{
    /// <summary>The nodes that an activity was judged from, <c>waist</c> or <c>waist+foot</c>; null for other events.</summary>
    public string? From { get; init; }

    /// <summary>The type as JSON and tables spell it, such as <c>fall-warning</c>.</summary>
    public string TypeName => JsonNamingPolicy.KebabCaseLower.ConvertName(Type.ToString());

    /// <summary>Writes every field of <c>run --json</c> but the source.</summary>
    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("type", TypeName);
        json.WriteString("label", Label);
        json.WriteNumber("code", Code);
        json.WriteNumber("start", Math.Round(Start, 3) + 0.0);
        json.WriteNumber("t", Math.Round(Time, 3));
        json.WriteNumber("confidence", Math.Round(Confidence, 2));
        if (Type == EventType.Repetitions)
        {
            json.WriteNumber("count", Count);
        }

        if (From is not null)
        {
            json.WriteString("from", From);
        }
    }
}
