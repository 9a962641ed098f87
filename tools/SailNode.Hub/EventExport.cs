namespace SailNode.Hub;

internal enum ExportFormat
{
    Csv,
    Json,

    /// <summary>The commands as <c>run --json</c> would print them, from which the context model learns.</summary>
    Usage,
}

/// <summary>Writes stored events for other programs.</summary>
internal static class EventExport
{
    /// <param name="events">In time order.</param>
    /// <param name="format">How to write them.</param>
    /// <param name="output">Gets a line for each.</param>
    public static void Write(IEnumerable<HubEvent> events, ExportFormat format, TextWriter output)
    {
        IEnumerable<string> lines = format switch
        {
            ExportFormat.Csv => events.Select(CsvRow).Prepend("id,time,node,type,label,code,start,t,confidence,count,from,detail"),
            ExportFormat.Json => events.Select(stored => stored.ToJson()),
            _ => UsageLines(events),
        };
        foreach (string line in lines)
        {
            output.WriteLine(line);
        }
    }

    private static string CsvRow(HubEvent e) =>
        $"{e.Id},{HubEvent.Format(e.Time)},{Cell(e.Node)},{Cell(e.Type)},{Cell(e.Label)},{e.Code},{e.Start:0.###},{e.NodeTime:0.###},{e.Confidence:0.##},{e.Count},{Cell(e.From)},{Cell(e.Detail)}";

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula; quotes alone do not.</summary>
    internal static string Cell(string? text)
    {
        text = text?.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text ?? "";
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>A node's clock starts again with the node, so these times count from the first command on the hub's.</summary>
    private static IEnumerable<string> UsageLines(IEnumerable<HubEvent> events)
    {
        DateTimeOffset? origin = null;
        foreach (HubEvent command in events.Where(stored => stored.Type == EventTypes.Command))
        {
            double duration = command.NodeTime - command.Start;
            origin ??= command.Time.AddSeconds(-duration);
            double time = (command.Time - origin.Value).TotalSeconds;
            yield return HubEvent.JsonLine(json =>
            {
                json.WriteString("recording", command.Node);
                (command with { Start = time - duration, NodeTime = time }).WriteFields(json);
            });
        }
    }
}
