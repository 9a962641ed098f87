using System.CommandLine;
using SailNode.Cli.Hubs;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Cli.Teaching;

internal sealed class TeachCommand : ICommand
{
    private readonly Argument<string> _node = new("node") { Description = "A paired finger or wrist node." };
    private readonly Argument<string[]> _gestures = new("gesture") { Description = "A name for each gesture.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<int> _times = new("--times") { HelpName = "n", Description = "How often each is performed.", DefaultValueFactory = _ => LessonPlan.UsualTimes };
    private readonly Option<int> _everyday = EverydayOption();
    private readonly Option<bool> _forget = new("--forget") { Description = "Drop the gestures that this hub taught the node before." };
    private readonly Option<string> _previous = new("--previous") { HelpName = "model", Description = "Keep this model's codes. Default: those of the last lesson, or of the built-in model." };

    public string Example => "sailnode teach ring lights-on lights-off --home myhub --serial /dev/ttyUSB0";

    public static Option<int> EverydayOption() =>
        new("--everyday") { HelpName = "s", Description = "How long to record everyday movement afterwards, to learn what is no command.", DefaultValueFactory = _ => LessonPlan.UsualEverydaySeconds };

    public Command Create(Terminal terminal)
    {
        var command = new Command("teach", "Teach a node your own gestures: perform each on a prompt, and it gets a new model.") { _node, _gestures, _times, _everyday, _forget, _previous };
        var listen = new ListenOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            LessonPlan plan = PlanOf(parsed);
            return BorrowedHub.UseAsync(listen, parsed, terminal, "teach from its page (hub --web), or stop it first", hub => TeachAsync(hub, plan, terminal, cancellation));
        });
        return command;
    }

    private static async Task TeachAsync(NodeHub hub, LessonPlan plan, Terminal terminal, CancellationToken cancellation)
    {
        var screen = new LessonScreen(terminal);
        Lesson? lesson = null;
        lesson = new Lesson(hub, plan, status =>
        {
            screen.Show(status);
            if (status.Phase == LessonPhase.Deciding)
            {
                _ = Task.Run(() => lesson!.Choose(screen.Ask(status)), cancellation);
            }
        });
        await lesson.RunAsync(cancellation);
        cancellation.ThrowIfCancellationRequested();
        terminal.Out.WriteLine(lesson.Status.Phase == LessonPhase.Done ? lesson.Status.Text : throw new InputException(lesson.Status.Text));
        terminal.Out.WriteLine($"The wearer's part took {lesson.WearerSeconds:F0} s. The model is {lesson.ModelPath}, with the recordings beside it.");
    }

    private LessonPlan PlanOf(ParseResult parsed)
    {
        ModelFile? previous = parsed.GetValue(_previous) is { } path ? ModelFile.Load(path) : null;
        string[] gestures = parsed.GetRequiredValue(_gestures);

        // The parser takes a mistyped option for one more name.
        return Array.Find(gestures, name => name.StartsWith("--", StringComparison.Ordinal)) is { } option ? throw new InputException($"teach has no option {option}; see --help")
            : previous is { Kind: not (ModelKind.Gesture or ModelKind.ReferenceGesture) } ? throw new InputException(previous.Source, "not a gesture model")
            : new LessonPlan(parsed.GetRequiredValue(_node), [.. gestures.Select(name => name.Trim())])
            {
                Times = parsed.GetValue(_times),
                EverydaySeconds = parsed.GetValue(_everyday),
                Keep = !parsed.GetValue(_forget),
                Previous = previous,
            };
    }
}
