using System.CommandLine;
using System.Xml.Linq;
using SailNode.Cli.Flashing;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class TestNanoClrCommand : ICommand
{
    private const string Tests = "SailNode.Tests";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public string Example => "sailnode test-nanoclr --nanoclr build/posix/bin/nanoFramework.nanoCLR.test";

    public Command Create(Terminal terminal)
    {
        var path = new Option<string>("--nanoclr") { HelpName = "path", Description = "The nanoclr program, or nanoFramework.nanoCLR.test from a POSIX build. Default: the pinned .NET tool." };
        var command = new Command("test-nanoclr", "In a checkout: run the device tests on nanoCLR, and compare them with the desktop's.") { path };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetValue(path), terminal, cancellation));
        return command;
    }

    private static async Task RunAsync(string? path, Terminal terminal, CancellationToken cancellation)
    {
        Invocation nanoClr = await new PinnedTool("nanoclr").FindAsync(path, Invocation.RunAsync, terminal, cancellation);
        string checkout = Checkout();
        using var project = new NanoProject("NFUnitTest", Invocation.RunAsync, terminal);

        terminal.Error.WriteLine("Running the tests on the desktop");
        await DotnetAsync("test", Tests, "--results-directory", project.Folder, "--logger", "trx;LogFileName=desktop.trx");
        IReadOnlyList<string> desktop = NanoClrTestRun.TestsIn(XDocument.Load(Path.Join(project.Folder, "desktop.trx")));

        terminal.Error.WriteLine("Building them for nanoCLR");
        await DotnetAsync("build", "SailNode.Firmware", "--framework", "netstandard2.0");
        string device = Path.Join(checkout, "SailNode.Firmware", "bin", "Debug", "netstandard2.0");
        string[] assemblies = await project.BuildAsync(Path.Join(checkout, "boards"), new() { ["DeviceFolder"] = device, ["TestFolder"] = Path.Join(checkout, Tests) }, cancellation);

        terminal.Error.WriteLine("Running them on nanoCLR");
        bool isHarness = Path.GetFileName(nanoClr.Program).StartsWith("nanoFramework.nanoCLR.test", StringComparison.OrdinalIgnoreCase);
        Outcome outcome = await RunPatientlyAsync((isHarness ? nanoClr : nanoClr.With("run")).With(["--assemblies", .. assemblies]), cancellation);
        Report(new NanoClrTestRun(desktop, outcome.Output), outcome, desktop.Count, terminal);

        async Task DotnetAsync(params string[] arguments)
        {
            Outcome done = await Invocation.RunAsync(Invocation.Dotnet([.. arguments, "--configuration", "Debug"]) with { Folder = checkout }, cancellation);
            if (done.Exit != 0)
            {
                terminal.Error.WriteLine(done.Output);
                throw new InputException($"`dotnet {arguments[0]} {arguments[1]}` fails, so nothing was run on nanoCLR");
            }
        }
    }

    private static async Task<Outcome> RunPatientlyAsync(Invocation invocation, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
        try
        {
            return await Invocation.RunAsync(invocation, limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException($"the tests did not end on nanoCLR within {Patience.TotalMinutes} minutes");
        }
    }

    private static void Report(NanoClrTestRun run, Outcome outcome, int expected, Terminal terminal)
    {
        foreach (string problem in run.Problems)
        {
            terminal.Out.WriteLine(problem);
        }

        terminal.Out.WriteLine($"nanoCLR: {run.Passed} passed, {run.Failed} failed");
        if (run.Passed + run.Failed != expected || outcome.Exit != 0)
        {
            terminal.Error.WriteLine(string.Join('\n', outcome.Output.Split('\n').TakeLast(15)));
            throw new InputException($"nanoCLR ran {run.Passed + run.Failed} tests and the desktop {expected}; it exited with {outcome.Exit} after the lines above");
        }

        if (run.Problems.Count > 0)
        {
            throw new InputException("the device tests do not pass on nanoCLR");
        }
    }

    private static string Checkout()
    {
        DirectoryInfo? folder = new(Environment.CurrentDirectory);
        while (folder is not null && !File.Exists(Path.Join(folder.FullName, Tests, $"{Tests}.csproj")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InputException("test-nanoclr needs the tests' source: run it inside a SailNode checkout");
    }
}
