using System.CommandLine;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>The INPUT argument, and the options that say how to read it.</summary>
internal sealed class InputArguments
{
    private readonly Argument<string[]> _inputs = new("input") { Description = "Recordings, or folders of them." };
    private readonly Terminal _terminal;

    public InputArguments(Command command, Terminal terminal, bool single = false)
    {
        _terminal = terminal;
        _inputs.Arity = single ? ArgumentArity.ExactlyOne : ArgumentArity.OneOrMore;
        command.Add(_inputs);
    }

    public IReadOnlyList<Recording> Recordings(ParseResult parsed) =>
        RecordingFinder.Find(parsed.GetRequiredValue(_inputs), new ReadOptions { Warn = _terminal.Warn });
}
