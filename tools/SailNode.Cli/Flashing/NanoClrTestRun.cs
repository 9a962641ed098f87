using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SailNode.Cli.Flashing;

/// <summary>What nanoFramework's test launcher printed, held against the desktop's tests. Its exit code is 0 whatever happens.</summary>
internal sealed partial class NanoClrTestRun
{
    /// <param name="desktop">Each test's class and method, once for each of its data rows.</param>
    /// <param name="output">Of the launcher.</param>
    public NanoClrTestRun(IReadOnlyList<string> desktop, string output)
    {
        MatchCollection results = Result().Matches(output);
        Passed = results.Count(result => result.Groups["verdict"].Value == "passed");
        Failed = results.Count - Passed;
        ILookup<string, string> ran = results.Select(result => result.Groups["test"].Value).ToLookup(test => test), expected = desktop.ToLookup(test => test);
        Problems =
        [
            .. from result in results
               where result.Groups["verdict"].Value != "passed"
               select $"{result.Groups["verdict"]}: {result.Groups["test"]}: {result.Groups["message"].Value.Trim()}",
            .. from test in expected.Concat(ran).Select(runs => runs.Key).Distinct()
               where ran[test].Count() != expected[test].Count()
               select $"count differs: {test}: {ran[test].Count()} on nanoCLR, {expected[test].Count()} on the desktop",
            .. desktop.Count == 0 ? ["the desktop found no tests"] : Array.Empty<string>(),
        ];
    }

    public int Passed { get; }

    /// <summary>A skipped test counts as failed.</summary>
    public int Failed { get; }

    public IReadOnlyList<string> Problems { get; }

    /// <summary>The tests in one of MSTest's .trx reports.</summary>
    public static IReadOnlyList<string> TestsIn(XDocument report) =>
        [.. report.Descendants(report.Root!.Name.Namespace + "TestMethod").Select(test => $"{test.Attribute("className")!.Value}.{test.Attribute("name")!.Value}")];

    [GeneratedRegex(@"Test (?<verdict>passed|failed|skipped),(?<test>[^,\s]+)\.\d+,(?<message>.*)")]
    private static partial Regex Result();
}
