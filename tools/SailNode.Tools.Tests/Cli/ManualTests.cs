using System.Text.RegularExpressions;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Cli;

[TestClass]
public sealed partial class ManualTests
{
    [TestMethod]
    public void EveryLinkLeadsToAFile()
    {
        string[] pages = [Repository.PathOf("README.md"), Repository.PathOf("CREDITS.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)];
        string[] targets = [.. pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)).Select(link => Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value)))];

        Assert.IsNotEmpty(targets);
        Assert.AreEqual("", string.Join(", ", targets.Where(target => !Path.Exists(target))));
    }

    [GeneratedRegex(@"\]\(([^:)#]+)[)#]")]
    private static partial Regex LocalLink();
}
