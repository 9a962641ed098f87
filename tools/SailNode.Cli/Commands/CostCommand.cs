using System.CommandLine;
using System.Reflection;
using System.Text.Json.Nodes;
using SailNode.Emulator.Cost;
using Spectre.Console;

namespace SailNode.Cli.Commands;

internal sealed class CostCommand : ICommand
{
    private const int ProfileRows = 25;

    public string Example => "sailnode cost recordings/ --model mine.sail --profile";

    public Command Create(Terminal terminal)
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var profile = new Option<bool>("--profile") { Description = "Also show IL by method and heap by class." };
        var command = new Command("cost", "Count the IL instructions and the heap that a node spends on recordings.") { json, profile };
        var input = new InputArguments(command, terminal);
        var node = new NodeOptions(command);
        command.SetAction(parsed =>
        {
            if (!CountingContext.IsCounting)
            {
                MethodInfo again = new CountingContext().Twin(typeof(CostCommand)).GetMethod(nameof(RunAgain), BindingFlags.NonPublic | BindingFlags.Static)!;
                return again.CreateDelegate<Func<string[], TextWriter, TextWriter, int>>()([.. parsed.Tokens.Select(token => token.Value)], terminal.Out, terminal.Error);
            }

            NodeCost cost = CostMeter.Measure(input.Recordings(parsed), node.Read(parsed));
            Action<NodeCost, bool, Terminal> print = parsed.GetValue(json) ? PrintJson : PrintTables;
            print(cost, parsed.GetValue(profile), terminal);
            return 0;
        });
        return command;
    }

    // Only the framework's own types can cross into the counting copy, so it parses the command line itself.
    private static int RunAgain(string[] arguments, TextWriter output, TextWriter error) =>
        CommandLine.RunAsync(arguments, new Terminal(TextReader.Null, output, error)).GetAwaiter().GetResult();

    private static void PrintJson(NodeCost cost, bool withProfile, Terminal terminal)
    {
        var json = new JsonObject
        {
            ["il_per_second_mean"] = Math.Round(cost.MeanIlPerSecond),
            ["il_per_second_peak"] = cost.PeakIlPerSecond,
            ["heap_bytes"] = cost.HeapBytes,
            ["allocations"] = cost.Allocations,
            ["awake_share"] = Math.Round(cost.AwakeShare, 4),
        };
        if (withProfile)
        {
            json["il_per_second_by_method"] = new JsonObject(cost.IlPerSecondByMethod.Select(method => KeyValuePair.Create(method.Key, (JsonNode?)Math.Round(method.Value, 1))));
            json["heap_bytes_by_class"] = new JsonObject(cost.HeapBytesByType.Select(type => KeyValuePair.Create(type.Key, (JsonNode?)type.Value)));
        }

        terminal.Out.WriteLine(json.ToJsonString());
    }

    private static void PrintTables(NodeCost cost, bool withProfile, Terminal terminal)
    {
        IAnsiConsole console = terminal.RichOut;
        console.Write(Tables.Of(
            ["Cost", "Counted"],
            [
                ["IL a second, mean", $"{cost.MeanIlPerSecond:N0}"],
                ["IL in the worst second", $"{cost.PeakIlPerSecond:N0}"],
                ["Heap bytes", $"{cost.HeapBytes:N0}"],
                ["Allocations after start-up", $"{cost.Allocations:N0}"],
                ["Share of time awake", $"{cost.AwakeShare:P1}"],
            ]));
        if (withProfile)
        {
            console.Write(Tables.Of(
                ["Method", "IL a second", "Share"],
                cost.IlPerSecondByMethod.OrderByDescending(method => method.Value).Take(ProfileRows)
                    .Select(method => new[] { method.Key, $"{method.Value:N0}", $"{method.Value / cost.MeanIlPerSecond:P1}" })));
            console.Write(Tables.Of(
                ["Class", "Heap bytes"],
                cost.HeapBytesByType.OrderByDescending(type => type.Value).Take(ProfileRows).Select(type => new[] { type.Key, $"{type.Value:N0}" })));
        }
    }
}
