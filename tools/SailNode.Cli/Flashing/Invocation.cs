using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>Runs an <see cref="Invocation"/>. Tests put a simulated tool in its place.</summary>
internal delegate Task<Outcome> Runner(Invocation invocation, CancellationToken cancellation);

/// <param name="Exit">The program's exit code.</param>
/// <param name="Output">Its stdout and stderr together.</param>
internal sealed record Outcome(int Exit, string Output);

/// <summary>A command line for another program. No shell sees it.</summary>
internal sealed record Invocation(string Program, params string[] Arguments)
{
    public string? Folder { get; init; }

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public static Invocation Dotnet(params string[] arguments) => new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments);

    public static async Task<Outcome> RunAsync(Invocation invocation, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(invocation.Program, invocation.Arguments)
        {
            WorkingDirectory = invocation.Folder ?? "",
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // nanoff and nanoclr are built for .NET 8, which need not be installed.
            Environment = { ["DOTNET_ROLL_FORWARD"] = "Major", ["DOTNET_NOLOGO"] = "1" },
        };
        foreach ((string name, string value) in invocation.Variables)
        {
            start.Environment[name] = value;
        }

        using Process process = Start(start);
        var output = new StringBuilder();
        using TextWriter both = TextWriter.Synchronized(new StringWriter(output));
        process.OutputDataReceived += (_, line) => both.WriteLine(line.Data);
        process.ErrorDataReceived += (_, line) => both.WriteLine(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        try
        {
            await process.WaitForExitAsync(cancellation);
            return new Outcome(process.ExitCode, output.ToString().ReplaceLineEndings("\n").Trim());
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
            throw;
        }
    }

    public Invocation With(params string[] more) => this with { Arguments = [.. Arguments, .. more] };

    public override string ToString() => string.Join(' ', Arguments.Prepend(Program).Select(word => word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word));

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(start.FileName, $"cannot be run: {new Win32Exception(error.NativeErrorCode).Message}");
        }
    }
}
