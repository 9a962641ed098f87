using System.CommandLine;
using SailNode.Cli.Hubs;
using SailNode.Hub.Teaching;
using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Cli.Teaching;

internal sealed class RecordCommand : ICommand
{
    private readonly Argument<string> _node = new("node") { Description = "A paired node." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "file", Description = "The .csv or .csv.gz to write.", Required = true };
    private readonly Option<double?> _seconds = new("--seconds") { HelpName = "s", Description = "Stop after this long. Default: at Ctrl+C." };
    private readonly Option<string> _label = new("--label") { HelpName = "name", Description = "The label to start with. A line that you type becomes the label from then on; an empty one clears it." };
    private readonly Option<string[]> _gestures = new("--gesture") { HelpName = "name", Description = "Prompt for this gesture, and label each repetition; may be repeated." };
    private readonly Option<int?> _times = new("--times") { HelpName = "n", Description = $"How often each --gesture is performed. Default: {LessonPlan.UsualTimes}." };
    private readonly Option<bool> _replace = new("--replace") { Description = "Overwrite an existing file." };

    public string Example => "sailnode record belt --home myhub --label walking --seconds 60 -o me_walk.waist.csv";

    public Command Create(Terminal terminal)
    {
        var command = new Command("record", "Save a node's stream as a labelled CSV. The node gives no commands meanwhile.") { _node, _output, _seconds, _label, _gestures, _times, _replace };
        var listen = new ListenOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            string node = parsed.GetRequiredValue(_node), path = parsed.GetRequiredValue(_output);
            LessonPlan? plan = parsed.GetValue(_gestures) is { Length: > 0 } gestures ? new LessonPlan(node, gestures) { Times = parsed.GetValue(_times) ?? LessonPlan.UsualTimes } : null;
            Check(parsed, path, plan);
            return BorrowedHub.UseAsync(listen, parsed, terminal, "stop it while you record", hub => Task.Run(() =>
            {
                using var recorder = new Recorder(hub, node, terminal);
                RecordingWriter.Save(path, recorder.Record(plan, parsed.GetValue(_label) ?? "", parsed.GetValue(_seconds) ?? double.PositiveInfinity, cancellation));
                recorder.Report(path);
            }));
        });
        return command;
    }

    private void Check(ParseResult parsed, string path, LessonPlan? plan)
    {
        plan?.Check();
        if (parsed.GetValue(_label) is { Length: > 0 } label)
        {
            ModelWriter.CheckName(label);
        }

        string? fault = plan is not null && (parsed.GetValue(_label) is not null || parsed.GetValue(_seconds) is not null) ? "--gesture goes with neither --label nor --seconds"
            : plan is null && parsed.GetValue(_times) is not null ? "--times goes with --gesture"
            : parsed.GetValue(_seconds) is { } and not > 0 ? "--seconds must be above 0"
            : Directory.Exists(path) ? $"{path}: is a folder"
            : File.Exists(path) && !parsed.GetValue(_replace) ? $"{path}: exists; --replace overwrites it"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
