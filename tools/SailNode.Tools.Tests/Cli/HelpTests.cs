using System.CommandLine;
using SailNode.Cli;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Cli;

[TestClass]
public sealed class HelpTests
{
    [TestMethod]
    public void EveryCommandsHelpEndsWithAnExampleOfIt()
    {
        RootCommand root = CommandLine.Build(new Terminal(TextReader.Null, TextWriter.Null, TextWriter.Null));
        IEnumerable<string[]> paths = root.Subcommands.SelectMany(command => command.Subcommands.Select(child => new[] { command.Name, child.Name }).Prepend([command.Name]));
        foreach (string[] path in paths)
        {
            Assert.Contains($"sailnode {string.Join(' ', path)}", Tool.Run([.. path, "--help"]).Succeeded().Out.Split("Example:")[1]);
        }
    }

    [TestMethod]
    public void AnUnknownOptionGivesOneLine() => Tool.Run("train", "--fast").FailedWith("--help");
}
