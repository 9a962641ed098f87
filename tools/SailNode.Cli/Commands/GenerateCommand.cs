using System.CommandLine;
using SailNode.Emulator.Demo;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class GenerateCommand : ICommand
{
    private const int Repetitions = 3;

    public string Example => "sailnode generate motion/";

    public Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("folder") { Description = "Where to write them; it is made if need be." };
        var command = new Command("generate", "Write generated, labelled recordings on which to try the other commands.") { folder };
        command.SetAction(parsed =>
        {
            GeneratedHand lesson = Enumerable.Repeat(GeneratedHand.Commands, Repetitions).SelectMany(round => round)
                .Aggregate(new GeneratedHand(seed: 2).Rest(2), (hand, name) => hand.Perform(name).Rest(2));
            (string Name, IEnumerable<Sample> Motion)[] files =
            [
                ("lesson.csv", lesson.Samples),
                .. new DemoScene().Nodes.Select(node => ($"demo.{node.Role.ToString().ToLowerInvariant()}.csv", node.Motion)),
                ("fall.waist.csv", new GeneratedFall().Samples()),
            ];
            string home = parsed.GetRequiredValue(folder);
            if (files.Select(file => Path.Join(home, file.Name)).FirstOrDefault(File.Exists) is { } taken)
            {
                throw new InputException(taken, "already exists; name another folder");
            }

            Directory.CreateDirectory(home);
            foreach ((string name, IEnumerable<Sample> motion) in files)
            {
                RecordingWriter.Save(Path.Join(home, name), motion);
                terminal.Out.WriteLine($"Wrote {Path.Join(home, name)}.");
            }
        });
        return command;
    }
}
