using System.CommandLine;
using SailNode.Hub;

namespace SailNode.Cli.Hubs;

internal sealed class UnpairCommand : ICommand
{
    public string Example => "sailnode unpair ring --home myhub";

    public Command Create(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "A paired node." };
        var command = new Command("unpair", "Make a hub forget a node's key, as when the node is lost. Its events stay.") { name };
        var home = new HomeOption(command);
        command.SetAction(parsed =>
        {
            using HubStore store = home.Open(parsed);
            store.Unpair(parsed.GetRequiredValue(name));
            terminal.Out.WriteLine($"Unpaired {parsed.GetRequiredValue(name)}.");
        });
        return command;
    }
}
