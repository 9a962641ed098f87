using System.CommandLine;

namespace SailNode.Cli.Hubs.Bench;

internal sealed class BenchCommand : ICommand
{
    public string Example => "sailnode bench hub --nodes 500";

    public Command Create(Terminal terminal) => new("bench", "Measure the hub and the link.");
}
