using System.CommandLine;

namespace SailNode.Cli.Commands;

internal sealed class TrainCommand : ICommand
{
    public string Example => "sailnode train gesture recordings/ -o mine.sail";

    public Command Create(Terminal terminal) => new("train", "Train a model from labelled recordings.");
}
