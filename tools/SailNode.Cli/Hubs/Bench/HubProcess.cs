using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;

namespace SailNode.Cli.Hubs.Bench;

/// <summary><c>sailnode hub --json</c> on loopback in a process of its own, to be measured. Disposal kills it.</summary>
internal sealed partial class HubProcess : IDisposable
{
    private readonly Thread _reader;

    /// <param name="home">Its state.</param>
    /// <param name="onLine">Gets each line of its output, on another thread.</param>
    public HubProcess(string home, Action<string> onLine)
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION below the folder of the dotnet program.
        string dotnet = Path.Join(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        string[] arguments = [typeof(HubProcess).Assembly.Location, "hub", "--home", home, "--udp", "127.0.0.1:0", "--json"];
        Process = Process.Start(new ProcessStartInfo(Path.GetFullPath(dotnet), arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _reader = new Thread(() =>
        {
            while (Process.StandardOutput.ReadLine() is { } line)
            {
                onLine(line);
            }
        });
        _reader.Start();
        string greeting = Process.StandardError.ReadLine() ?? "";
        if (!IPEndPoint.TryParse(AddressPattern().Match(greeting).Value, out IPEndPoint? address))
        {
            Dispose();
            throw new IOException($"the hub did not start: {greeting}");
        }

        Address = address;
    }

    public Process Process { get; }

    public IPEndPoint Address { get; }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        _reader.Join();
        Process.Dispose();
    }

    [GeneratedRegex(@"127\.0\.0\.1:\d+")]
    private static partial Regex AddressPattern();
}
