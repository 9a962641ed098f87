using System.CommandLine;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Cli.Training;

/// <summary>Rebuilds models/everyday.bin. Only maintainers need it, so the help leaves it out.</summary>
internal sealed class EverydayCommand : ICommand
{
    public string Example => "sailnode fit-everyday daily-life/ -o models/everyday.bin";

    public Command Create(Terminal terminal)
    {
        var output = new Option<string>("--output", "-o") { HelpName = "file", Description = "The file to write.", Required = true };
        var command = new Command("fit-everyday", "Fit the generator of daily life that gesture training uses as background.") { output };
        var input = new InputArguments(command, terminal);
        command.Hidden = true;
        command.SetAction(parsed => AtomicFile.WriteAllBytes(parsed.GetRequiredValue(output), EverydayMotion.Fit(Signal.Load(input.Recordings(parsed)), seed: 1).ToBytes()));
        return command;
    }
}
