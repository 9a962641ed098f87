using System.CommandLine;
using System.Globalization;
using System.Text;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

internal sealed class ExportCommand : ICommand
{
    private readonly Option<string> _format = new("--format") { HelpName = "csv|json|usage", Description = "A table, JSON lines, or the usage log of commands for the context model. Default: csv." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "file", Description = "Write here instead of to standard output." };
    private readonly Option<string[]> _nodes = new("--node") { HelpName = "name", Description = "Only this node's events; may be repeated." };
    private readonly Option<string> _from = new("--from") { HelpName = "time", Description = "From this time, such as 2026-03-01 or 2026-03-01T08:00; local unless it has a zone." };
    private readonly Option<string> _until = new("--until") { HelpName = "time", Description = "Up to, but not at, this time." };

    public string Example => "sailnode export --home myhub --format usage -o usage.jsonl";

    public Command Create(Terminal terminal)
    {
        var command = new Command("export", "Write a hub's stored events, in time order.") { _format, _output, _nodes, _from, _until };
        var home = new HomeOption(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Export(home, parsed, terminal, cancellation), cancellation));
        return command;
    }

    private static DateTimeOffset? TimeOf(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset time) => time,
        var text => throw new InputException($"{option.Name} must be a time such as 2026-03-01 or 2026-03-01T08:00, not \"{text}\""),
    };

    private void Export(HomeOption home, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        ExportFormat format = Choice.Of<ExportFormat>(_format.Name, parsed.GetValue(_format) ?? "csv");
        DateTimeOffset from = TimeOf(parsed, _from) ?? DateTimeOffset.MinValue, until = TimeOf(parsed, _until) ?? DateTimeOffset.MaxValue;
        if (from >= until)
        {
            throw new InputException("--until must be later than --from; a date alone means the start of that day");
        }

        using HubStore store = home.Open(parsed);
        string[] nodes = parsed.GetValue(_nodes) ?? [];
        foreach (string stranger in nodes.Except(store.Nodes().Select(node => node.Name)))
        {
            terminal.Warn($"no node named \"{stranger}\" is paired now");
        }

        IEnumerable<HubEvent> events = store.EventsBetween(from, until).Where(stored =>
        {
            // Ctrl+C then unwinds through the writing, which leaves no part of a file.
            cancellation.ThrowIfCancellationRequested();
            return nodes.Length == 0 || nodes.Contains(stored.Node);
        });
        if (parsed.GetValue(_output) is not { } path)
        {
            EventExport.Write(events, format, terminal.Out);
            return;
        }

        AtomicFile.Write(home.Spare(parsed, path), stream =>
        {
            // Spreadsheets read a file as UTF-8 only if it starts with a byte order mark.
            using var text = new StreamWriter(stream, new UTF8Encoding(format == ExportFormat.Csv), leaveOpen: true);
            EventExport.Write(events, format, text);
        });
    }
}
