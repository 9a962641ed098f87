using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>Builds the command tree and turns bad input into one line and an exit code.</summary>
internal static class CommandLine
{
    private const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        var configuration = new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
        ParseResult parsed = Build(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction && arguments.Length > 0)
        {
            terminal.Error.WriteLine($"sailnode: {parsed.Errors[0].Message} See --help.");
            return 2;
        }

        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception error) when (error.GetBaseException() is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"sailnode: {error.GetBaseException().Message.ReplaceLineEndings(" ")}");
            return 1;
        }
    }

    public static RootCommand Build(Terminal terminal)
    {
        var root = new RootCommand("Trains, emulates, flashes and listens to SailNode motion nodes.");
        var examples = new Dictionary<Command, string> { [root] = "sailnode demo" };
        IEnumerable<ICommand> commands = typeof(ICommand).Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(ICommand)) && !type.IsAbstract)
            .Select(Activator.CreateInstance)
            .Cast<ICommand>()
            .OrderBy(command => command.Parent is not null)
            .ThenBy(command => command.GetType().Name, StringComparer.Ordinal);
        foreach (ICommand source in commands)
        {
            Command command = source.Create(terminal);
            examples[command] = source.Example;
            (source.Parent is null ? root : root.Subcommands.Single(parent => parent.Name == source.Parent)).Add(command);
        }

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!, examples);
        return root;
    }

    private sealed class HelpWithExample(HelpAction help, Dictionary<Command, string> examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exit = help.Invoke(parseResult);
            if (examples.TryGetValue(parseResult.CommandResult.Command, out string? example))
            {
                parseResult.InvocationConfiguration.Output.WriteLine($"Example:{Environment.NewLine}  {example}");
            }

            return exit;
        }
    }
}
