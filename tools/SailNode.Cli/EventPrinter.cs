using System.Buffers;
using System.Text;
using System.Text.Json;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Recognition;

namespace SailNode.Cli;

/// <summary>Prints a recording's events as they happen, a line each.</summary>
internal sealed class EventPrinter(TextWriter output, string recording, bool asJson) : IPlayObserver
{
    public void OnEvent(RecognisedEvent recognised) => output.WriteLine(asJson ? Json(recognised) : Text(recognised));

    private string Text(RecognisedEvent recognised) =>
        $"{recording}  {recognised.Time,8:F2} s  {recognised.TypeName}  {recognised.Label}"
        + (recognised.Type == EventType.Repetitions ? $" x {recognised.Count}" : "")
        + $"  (code {recognised.Code}, confidence {recognised.Confidence:F2})";

    private string Json(RecognisedEvent recognised)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("recording", recording);
            recognised.WriteFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
