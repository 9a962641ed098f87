using System.CommandLine;
using SailNode.Cli.Hubs;
using SailNode.Firmware;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Cli.Teaching;

internal sealed class RecordCommand : ICommand
{
    private readonly Argument<string[]> _nodes = new("node") { Description = "A paired node, or several that one person wears.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "file", Description = "The .csv or .csv.gz to write. With several nodes, day.csv gives day.waist.csv, day.foot.csv and so on.", Required = true };
    private readonly Option<double?> _seconds = new("--seconds") { HelpName = "s", Description = "Stop after this long. Default: at Ctrl+C." };
    private readonly Option<string> _label = new("--label") { HelpName = "name", Description = "The label to start with. A line that you type becomes the label from then on; an empty one clears it." };
    private readonly Option<string[]> _gestures = new("--gesture") { HelpName = "name", Description = "Prompt for this gesture, and label each repetition; may be repeated." };
    private readonly Option<int?> _times = new("--times") { HelpName = "n", Description = $"How often each --gesture is performed. Default: {LessonPlan.UsualTimes}." };
    private readonly Option<bool> _replace = new("--replace") { Description = "Overwrite an existing file." };

    public string Example => "sailnode record belt --home myhub --label walking --seconds 60 -o me_walk.waist.csv";

    public Command Create(Terminal terminal)
    {
        var command = new Command("record", "Save each node's stream as a labelled CSV, on one clock. The nodes give no commands meanwhile.") { _nodes, _output, _seconds, _label, _gestures, _times, _replace };
        var listen = new ListenOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            string[] nodes = parsed.GetRequiredValue(_nodes);
            string path = parsed.GetRequiredValue(_output), label = parsed.GetValue(_label) ?? "";
            double seconds = parsed.GetValue(_seconds) ?? double.PositiveInfinity;
            LessonPlan? plan = parsed.GetValue(_gestures) is { Length: > 0 } gestures ? new LessonPlan(nodes[0], gestures) { Times = parsed.GetValue(_times) ?? LessonPlan.UsualTimes } : null;
            Check(parsed, nodes, plan);
            (string Node, string Path)[] files = nodes is [var only] ? [(only, path)] : FilesByRole(nodes, path, listen.Home, parsed);
            Array.ForEach(files, file => CheckFree(file.Path, parsed.GetValue(_replace)));
            return BorrowedHub.UseAsync(listen, parsed, terminal, "stop it while you record", hub => Task.Run(() =>
            {
                if (files.Length > 1)
                {
                    using var group = new GroupRecorder(hub, files, terminal);
                    group.Record(label, seconds, cancellation);
                    return;
                }

                using var recorder = new Recorder(hub, nodes[0], terminal);
                RecordingWriter.Save(path, recorder.Record(plan, label, seconds, cancellation));
                recorder.Report(path);
            }));
        });
        return command;
    }

    /// <summary>Names the files so that every command reads them as one recording.</summary>
    private static (string Node, string Path)[] FilesByRole(string[] nodes, string path, HomeOption home, ParseResult parsed)
    {
        string name = Path.GetFileName(path), stem = name.Split('.')[0], ending = name[stem.Length..];
        if (stem.Length == 0 || ending.ToUpperInvariant() is not ("" or ".CSV" or ".CSV.GZ"))
        {
            throw new InputException(path, "with several nodes, give -o as NAME.csv or NAME.csv.gz with no other dot; each node's role is added to it");
        }

        using HubStore store = home.Open(parsed);
        Dictionary<string, NodeRole> roles = store.Nodes().ToDictionary(node => node.Name, node => node.Role);
        string RoleOf(string node) => roles.TryGetValue(node, out NodeRole role) ? role.ToString().ToLowerInvariant() : throw HubStore.UnknownNode(node);
        return nodes.GroupBy(RoleOf).FirstOrDefault(worn => worn.Count() > 1) is { } shared
            ? throw new InputException($"{string.Join(" and ", shared)} are worn on the {shared.Key}; a recording has one node for each role")
            : Array.ConvertAll(nodes, node => (node, $"{path[..^ending.Length]}.{RoleOf(node)}{(ending.Length > 0 ? ending : ".csv")}"));
    }

    private static void CheckFree(string path, bool mayReplace)
    {
        if (Directory.Exists(path) || (File.Exists(path) && !mayReplace))
        {
            throw new InputException(path, Directory.Exists(path) ? "is a folder" : "exists; --replace overwrites it");
        }
    }

    private void Check(ParseResult parsed, string[] nodes, LessonPlan? plan)
    {
        plan?.Check();
        if (parsed.GetValue(_label) is { Length: > 0 } label)
        {
            ModelWriter.CheckName(label);
        }

        string? fault = plan is not null && (parsed.GetValue(_label) is not null || parsed.GetValue(_seconds) is not null) ? "--gesture goes with neither --label nor --seconds"
            : plan is null && parsed.GetValue(_times) is not null ? "--times goes with --gesture"
            : parsed.GetValue(_seconds) is { } and not > 0 ? "--seconds must be above 0"
            : plan is not null && nodes.Length > 1 ? "--gesture goes with one node"
            : nodes.Distinct().Count() < nodes.Length ? "a node is named twice"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
