using System.CommandLine;
using System.Text;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

internal sealed class ExportCommand : ICommand
{
    private readonly Option<ExportFormat> _format = new("--format") { HelpName = "csv|json|usage", Description = "A table, JSON lines, or the usage log of commands for the context model. Default: csv." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "file", Description = "Write here instead of to standard output." };
    private readonly Option<string[]> _nodes = new("--node") { HelpName = "name", Description = "Only this node's events; may be repeated." };
    private readonly Option<DateTimeOffset?> _from = new("--from") { HelpName = "time", Description = "From this time, such as 2026-03-01 or 2026-03-01T08:00; local unless it has a zone." };
    private readonly Option<DateTimeOffset?> _until = new("--until") { HelpName = "time", Description = "Up to, but not at, this time." };

    public string Example => "sailnode export --home myhub --format usage -o usage.jsonl";

    public Command Create(Terminal terminal)
    {
        var command = new Command("export", "Write a hub's stored events, in time order.") { _format, _output, _nodes, _from, _until };
        var home = new HomeOption(command);
        command.SetAction(parsed =>
        {
            using HubStore store = home.Open(parsed);
            string[] nodes = parsed.GetValue(_nodes) ?? [];
            foreach (string stranger in nodes.Except(store.Nodes().Select(node => node.Name)))
            {
                terminal.Warn($"no node named \"{stranger}\" is paired now");
            }

            IEnumerable<HubEvent> events = store.EventsBetween(parsed.GetValue(_from) ?? DateTimeOffset.MinValue, parsed.GetValue(_until) ?? DateTimeOffset.MaxValue)
                .Where(stored => nodes.Length == 0 || nodes.Contains(stored.Node));
            ExportFormat format = parsed.GetValue(_format);
            if (parsed.GetValue(_output) is not { } path)
            {
                EventExport.Write(events, format, terminal.Out);
                return;
            }

            AtomicFile.Write(path, stream =>
            {
                // Spreadsheets read a file as UTF-8 only if it starts with a byte order mark.
                using var text = new StreamWriter(stream, new UTF8Encoding(format == ExportFormat.Csv), leaveOpen: true);
                EventExport.Write(events, format, text);
            });
        });
        return command;
    }
}
