using System.CommandLine;
using System.Text.Json;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub;

namespace SailNode.Cli.Hubs;

internal sealed class NodesCommand : ICommand
{
    public string Example => "sailnode nodes --home myhub";

    public Command Create(Terminal terminal)
    {
        var command = new Command("nodes", "List a hub's nodes, and how they were when last heard.");
        var home = new HomeOption(command);
        command.SetAction(parsed =>
        {
            using HubStore store = home.Open(parsed);
            Listing.Print(
                terminal,
                "No node is paired.",
                ["Node", "Role", "Wearer", "Last heard", "Condition"],
                [.. store.Nodes().Select(node => new[] { node.Name, Spell(node.Role), node.Wearer ?? "", Listing.TimeOr(node.LastSeen, "never"), ConditionOf(node) })]);
        });
        return command;
    }

    private static string Spell(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string ConditionOf(NodeHealth node)
    {
        IEnumerable<string> conditions = Enum.GetValues<NodeCondition>().Where(condition => (node.Condition & condition) != 0).Select(condition => Spell(condition));
        return string.Join(", ", (node.IsSilent ? conditions.Prepend("silent") : conditions).DefaultIfEmpty(node.IsOnline ? "ok" : ""));
    }
}
