using SailNode.Cli;

namespace SailNode.Tools.Tests.Support;

/// <summary>One finished run of the command line, made in this process.</summary>
internal sealed record Tool(int Exit, string Out, string Error)
{
    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static Tool Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exit = CommandLine.RunAsync(arguments, new Terminal(TextReader.Null, output, error)).GetAwaiter().GetResult();
        return new Tool(exit, output.ToString(), error.ToString());
    }

    public Tool Succeeded()
    {
        Assert.AreEqual(0, Exit, Error);
        return this;
    }

    /// <summary>Asserts a non-zero exit and one error line that holds every given part.</summary>
    public void FailedWith(params string[] parts)
    {
        Assert.AreNotEqual(0, Exit);
        string line = Assert.ContainsSingle(Error.Split('\n').Where(line => line.StartsWith("sailnode: ", StringComparison.Ordinal)));
        Array.ForEach(parts, part => Assert.Contains(part, line));
    }
}
