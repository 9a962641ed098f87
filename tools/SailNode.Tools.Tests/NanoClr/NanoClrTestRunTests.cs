using System.Xml.Linq;
using SailNode.Cli.Flashing;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.NanoClr;

[TestClass]
public sealed class NanoClrTestRunTests
{
    private const string Rows = "Ready.\nTest passed,T.Rows.0,70\nTest passed,T.Rows.1,58\n";

    private static readonly IReadOnlyList<string> Desktop = NanoClrTestRun.TestsIn(XDocument.Parse("""
        <TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010"><TestDefinitions>
          <UnitTest name="Rows (1)"><TestMethod className="T" name="Rows" /></UnitTest>
          <UnitTest name="Rows (2)"><TestMethod className="T" name="Rows" /></UnitTest>
          <UnitTest name="One"><TestMethod className="T" name="One" /></UnitTest>
        </TestDefinitions></TestRun>
        """));

    [TestMethod]
    public void TheSameTestsPassingAreNoProblem()
    {
        var run = new NanoClrTestRun(Desktop, Rows + "Test passed,T.One.0,12\nDone.");
        Assert.AreEqual((3, 0, 0), (run.Passed, run.Failed, run.Problems.Count));
    }

    [TestMethod]
    [DataRow(Rows + "Test failed,T.One.0,Expected:<1>, got 2", "failed: T.One: Expected:<1>, got 2")]
    [DataRow(Rows + "Test skipped,T.One.0,later", "skipped: T.One")]
    [DataRow(Rows, "T.One: 0 on nanoCLR, 1 on the desktop")]
    [DataRow(Rows + "Test passed,T.Other.0,12", "T.Other: 1 on nanoCLR, 0 on the desktop")]
    [DataRow("Ready.\nDone.", "T.Rows: 0 on nanoCLR, 2 on the desktop")]
    public void AnythingElseIs(string output, string problem) => Assert.Contains(problem, string.Join('\n', new NanoClrTestRun(Desktop, output).Problems));

    [TestMethod]
    public void NoTestsOnEitherSideIsNotAPass() => Assert.IsNotEmpty(new NanoClrTestRun([], "Done.").Problems);

    [TestMethod]
    public void WithoutNanoClrTheCommandFails() => Tool.Run("test-nanoclr", "--nanoclr", "nowhere").FailedWith("nowhere", "no such file");
}
