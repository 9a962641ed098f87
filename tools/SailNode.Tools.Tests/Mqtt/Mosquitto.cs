using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Mqtt;

/// <summary>A broker of one test's own, on loopback.</summary>
internal sealed class Mosquitto : IDisposable
{
    private const int Attempts = 5;

    private readonly string _program = Needs.Program("mosquitto");
    private readonly Scratch _scratch = new();
    private readonly Process _process;

    /// <param name="settings">Lines of configuration for <see cref="Port"/>.</param>
    public Mosquitto(string settings = "allow_anonymous true")
    {
        // Another process may take a port between finding and binding it.
        Process? started = null;
        for (int attempt = 0; started is null; attempt++)
        {
            (Port, OpenPort) = (FreePort(), FreePort());
            File.WriteAllText(_scratch["conf"], $"""
                user {Environment.UserName}
                per_listener_settings true
                set_tcp_nodelay true
                listener {OpenPort} 127.0.0.1
                allow_anonymous true
                listener {Port} 127.0.0.1
                {settings}

                """);
            started = TryStart(out string log);
            Assert.IsTrue(started is not null || attempt < Attempts, log);
        }

        _process = started;
    }

    public int Port { get; }

    /// <summary>Asks for no login, whatever the settings.</summary>
    public int OpenPort { get; }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _scratch.Dispose();
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private Process? TryStart(out string log)
    {
        Process process = Process.Start(new ProcessStartInfo(_program, ["-c", _scratch["conf"]]) { RedirectStandardError = true })!;
        string text = "";
        bool hasEnded = false;
        process.ErrorDataReceived += (_, line) => (text, hasEnded) = ($"{text}{line.Data}\n", line.Data is null);
        process.BeginErrorReadLine();
        RealTime.Until(() => hasEnded || text.Contains(" running\n", StringComparison.Ordinal));
        log = text;
        if (hasEnded)
        {
            process.Dispose();
        }

        return hasEnded ? null : process;
    }
}
