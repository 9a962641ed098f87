using System.CommandLine;
using System.Net;
using SailNode.Dsp;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Cli.Teaching;

internal sealed class BenchTeachCommand : ICommand
{
    private const int Margin = Units.SamplesPerSecond / 2;
    private const double LatestCommandSeconds = 1.5;
    private const float MovingLevel = 25;
    private const double LaterSpeed = 10;

    public string Parent => "bench";

    public string Example => "sailnode bench teach me_first.csv --later me_rest.csv";

    public Command Create(Terminal terminal)
    {
        var later = new Option<string[]>("--later") { HelpName = "input", Description = "The same wearer's later repetitions.", Required = true, AllowMultipleArgumentsPerToken = true };
        var gestures = new Option<string[]>("--gesture") { HelpName = "name", Description = "Teach only these, so that the others are background.", AllowMultipleArgumentsPerToken = true };
        var output = new Option<string>("--output", "-o") { HelpName = "model", Description = "Also save the model." };
        Option<int> everyday = TeachCommand.EverydayOption();
        var command = new Command("teach", "Teach an emulated node that replays labelled repetitions on the prompts, then play it the later ones.") { later, gestures, everyday, output };
        var input = new InputArguments(command, terminal);
        command.SetAction(async (parsed, cancellation) =>
        {
            Signal[] first = Signal.Load(input.Recordings(parsed));
            ILookup<string, Sample[]> repetitions = RepetitionsIn(first);
            string[] names = parsed.GetValue(gestures) is { Length: > 0 } chosen ? chosen : [.. repetitions.Select(gesture => gesture.Key)];
            IReadOnlyList<Recording> trials = RecordingFinder.Find(parsed.GetRequiredValue(later), new ReadOptions { Warn = terminal.Warn });
            DirectoryInfo home = Directory.CreateTempSubdirectory("sailnode-bench-");
            try
            {
                using var hub = new NodeHub(new HubOptions(home.FullName) { Udp = new IPEndPoint(IPAddress.Loopback, 0), Warn = terminal.Warn });
                hub.Start();
                NodeFile node = NodeFile.Create("ring", NodeRole.Finger);
                var options = new EmulationOptions { StorageFolder = Path.Join(home.FullName, "node") };
                hub.Store.Pair(node);
                Task PlayAsync(IEnumerable<Sample> motion, double speed, CancellationToken stop) =>
                    RunAsync(new EmulatedNode(node, motion, new Destination(hub.UdpAddress), options with { Speed = speed }), stop);
                var plan = new LessonPlan(node.Name, names)
                {
                    Times = names.Select(name => repetitions[name].Count()).Append(LessonPlan.UsualTimes).Min(),
                    EverydaySeconds = parsed.GetValue(everyday),
                };
                Dictionary<string, int> performed = names.Distinct().ToDictionary(name => name, _ => 0);
                Sample[] Perform(string name) => name == LessonPlan.Everyday ? OtherMovement(first, names, plan.EverydaySeconds) : repetitions[name].ElementAt(performed[name]++ % plan.Times);

                // In real time, since a faster node would multiply the hub's delays into the wearer's time.
                Lesson lesson = await TeachAsync(hub, plan, Perform, (motion, stop) => PlayAsync(motion, 1, stop), terminal, cancellation);
                terminal.Out.WriteLine($"Teaching: {names.Length} gestures, {plan.Times} times each, took {performed.Values.Sum()} prompts and {lesson.WearerSeconds:F0} s of the wearer's time.");
                if (parsed.GetValue(output) is { } path)
                {
                    AtomicFile.WriteAllBytes(path, File.ReadAllBytes(lesson.ModelPath));
                }

                // Each recording meets the node after a restart, with the model that it has stored.
                List<Tally> tallies = [];
                foreach (Track track in trials.Select(recording => recording.Tracks[0]))
                {
                    long before = hub.Store.LastEventId;
                    await PlayAsync(track.Read(), LaterSpeed, cancellation);
                    tallies.Add(Count([.. hub.Store.EventsAfter(before).Where(stored => stored.Type == EventTypes.Command)], [.. LabelSpan.Of(track.Read()).Where(span => names.Contains(span.Label))]));
                }

                var all = new Tally(tallies.Sum(tally => tally.Hits), tallies.Sum(tally => tally.Reported), tallies.Sum(tally => tally.True));
                terminal.Out.WriteLine($"Afterwards: {all.Hits} of {all.True} later repetitions recognised, {all.Reported - all.Hits} other commands, F1 {all.F1:F2}.");
            }
            finally
            {
                home.Delete(recursive: true);
            }
        });
        return command;
    }

    private static ILookup<string, Sample[]> RepetitionsIn(Signal[] signals) => signals
        .SelectMany(signal => signal.Runs().Where(run => run.Label.Length > 0)
            .Select(run => (run.Label, Clip: signal.Samples[Math.Max(0, run.Start - (Margin / 2))..Math.Min(signal.Samples.Length, run.End + Margin)])))
        .ToLookup(repetition => repetition.Label, repetition => repetition.Clip);

    // The start of what the recordings hold besides the taught gestures, without its longer rests.
    private static Sample[] OtherMovement(Signal[] signals, string[] taught, int seconds) =>
    [
        .. signals.SelectMany(signal => signal.Samples.Chunk(Margin).Where((chunk, at) =>
                signal.Samples[Math.Max(0, (at - 1) * Margin)..Math.Min(signal.Samples.Length, (at + 2) * Margin)] is var around
                && !around.Any(sample => taught.Contains(sample.Label)) && Movement.Level(around) > MovingLevel))
            .SelectMany(chunk => chunk).Take(seconds * Units.SamplesPerSecond).DefaultIfEmpty(signals[0].Samples[0]),
    ];

    private static async Task RunAsync(EmulatedNode node, CancellationToken cancellation)
    {
        using (node)
        {
            await node.RunAsync(cancellation);
        }
    }

    private static async Task<Lesson> TeachAsync(
        NodeHub hub, LessonPlan plan, Func<string, Sample[]> perform, Func<IEnumerable<Sample>, CancellationToken, Task> play, Terminal terminal, CancellationToken cancellation)
    {
        var screen = new LessonScreen(terminal);
        Lesson? lesson = null;
        lesson = new Lesson(hub, plan, status =>
        {
            screen.Show(status);
            lesson!.Choose(LessonChoice.Send);
        });
        var wearer = new PromptedWearer(() => lesson.Status, perform);
        using var switchOff = new CancellationTokenSource();
        Task worn = play(wearer.Motion([]), switchOff.Token);
        await lesson.RunAsync(cancellation);
        await switchOff.CancelAsync();
        await worn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return lesson.Status.Phase == LessonPhase.Done ? lesson : throw new InputException(lesson.Status.Text);
    }

    private static Tally Count(List<HubEvent> commands, LabelSpan[] truth)
    {
        int reported = commands.Count;
        int hits = truth.Count(span =>
            commands.Find(command => command.Label == span.Label && command.NodeTime >= span.Start && command.NodeTime <= span.End + LatestCommandSeconds) is { } hit && commands.Remove(hit));
        return new Tally(hits, reported, truth.Length);
    }
}
