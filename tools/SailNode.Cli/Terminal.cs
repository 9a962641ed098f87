using System.Text;
using Spectre.Console;

namespace SailNode.Cli;

/// <summary>Where a command reads and writes: results to <see cref="Out"/>, progress and warnings to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextReader input, TextWriter output, TextWriter error)
{
    public TextReader In { get; } = input;

    public TextWriter Out { get; } = TextWriter.Synchronized(output);

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether results go to a person, not into a pipe or a file.</summary>
    public bool OutIsScreen { get; private init; }

    public bool ErrorIsScreen { get; private init; }

    /// <summary>For tables; plain text when piped.</summary>
    public IAnsiConsole RichOut => Rich(Out, OutIsScreen);

    public IAnsiConsole RichError => Rich(Error, ErrorIsScreen);

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        return new Terminal(Console.In, Console.Out, Console.Error) { OutIsScreen = !Console.IsOutputRedirected, ErrorIsScreen = !Console.IsErrorRedirected };
    }

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    private static IAnsiConsole Rich(TextWriter writer, bool isScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = isScreen && Console.WindowWidth > 0 ? Console.WindowWidth : 400;
        console.Profile.Capabilities.Unicode &= isScreen;
        return console;
    }
}
