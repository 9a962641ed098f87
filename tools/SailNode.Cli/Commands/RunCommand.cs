using System.CommandLine;
using SailNode.Emulator.Playback;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class RunCommand : ICommand
{
    public string Example => "sailnode run recordings/ --model mine.sail --json";

    public Command Create(Terminal terminal)
    {
        var json = new Option<bool>("--json") { Description = "Print a JSON object for each event." };
        var command = new Command("run", "Play recordings through an emulated node and print its events.") { json };
        var input = new InputArguments(command, terminal);
        var node = new NodeOptions(command);
        command.SetAction(parsed =>
        {
            PlayOptions options = node.Read(parsed);
            foreach (Recording recording in input.Recordings(parsed))
            {
                Player.Play(recording, options, new EventPrinter(terminal.Out, recording.Name, parsed.GetValue(json)));
            }
        });
        return command;
    }
}
