using System.CommandLine;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

/// <summary>The option that says where a hub's state is.</summary>
internal sealed class HomeOption
{
    private readonly Option<string> _home = new("--home") { HelpName = "dir", Description = "The folder of the hub's state: nodes, keys, events and alarms.", Required = true };

    public HomeOption(Command command) => command.Add(_home);

    public string Read(ParseResult parsed) => parsed.GetRequiredValue(_home) is { Length: > 0 } home ? home : throw new InputException("--home needs a folder");

    public HubStore Open(ParseResult parsed, bool create = false) => new(Read(parsed), create);
}
