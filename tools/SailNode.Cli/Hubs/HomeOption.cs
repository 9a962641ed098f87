using System.CommandLine;
using SailNode.Hub;
using SailNode.Hub.Storage;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

/// <summary>The option that says where a hub's state is.</summary>
internal sealed class HomeOption
{
    private readonly Option<string> _home = new("--home") { HelpName = "dir", Description = "The folder of the hub's state: nodes, keys, events and alarms.", Required = true };

    public HomeOption(Command command) => command.Add(_home);

    public string Read(ParseResult parsed) => parsed.GetRequiredValue(_home) is { Length: > 0 } home ? home : throw new InputException("--home needs a folder");

    /// <summary>Refuses an output file that would replace the database, and with it every key and alarm.</summary>
    public string Spare(ParseResult parsed, string output) =>
        output.Length > 0 && Path.GetFullPath(output) == Path.GetFullPath(Path.Join(Read(parsed), Database.FileName))
            ? throw new InputException(output, "is the hub's database; give -o another file")
            : output;

    public HubStore Open(ParseResult parsed, bool create = false) => new(Read(parsed), create);
}
