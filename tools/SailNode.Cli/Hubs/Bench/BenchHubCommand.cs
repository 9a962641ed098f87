using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Text.Json;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs.Bench;

internal sealed class BenchHubCommand : ICommand
{
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(4);
    private static readonly NodeRole[] Roles = [NodeRole.Finger, NodeRole.Waist, NodeRole.Foot];

    public string? Parent => "bench";

    public string Example => "sailnode bench hub --nodes 500 --seconds 30";

    public Command Create(Terminal terminal)
    {
        var nodes = new Option<int>("--nodes") { Description = "How many nodes, each of which gives a command every 2 s.", DefaultValueFactory = _ => 500 };
        var seconds = new Option<int>("--seconds") { Description = "How long to measure.", DefaultValueFactory = _ => 30 };
        var flood = new Option<int>("--flood") { HelpName = "per-second", Description = "Also send it this many packets with a wrong MAC." };
        var command = new Command("hub", "Start a hub on loopback and on one core, and measure its delay, load and memory.") { nodes, seconds, flood };
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            if (parsed.GetValue(nodes) is < 1 or > 10_000 || parsed.GetValue(seconds) < 2 || parsed.GetValue(flood) < 0)
            {
                throw new InputException("give 1 to 10000 --nodes, at least 2 --seconds, and a --flood that is not negative");
            }

            DirectoryInfo home = Directory.CreateTempSubdirectory("sailnode-");
            try
            {
                Measure(home.FullName, Pair(home.FullName, parsed.GetValue(nodes)), TimeSpan.FromSeconds(parsed.GetValue(seconds)), parsed.GetValue(flood), terminal.Out, cancellation);
            }
            finally
            {
                home.Delete(recursive: true);
            }
        }, cancellation));
        return command;
    }

    private static NodeFile[] Pair(string home, int count)
    {
        using var store = new HubStore(home, create: true);
        NodeFile[] files = [.. Enumerable.Range(0, count).Select(i => NodeFile.Create($"node {i}", Roles[i % Roles.Length]))];
        foreach ((int i, NodeFile file) in files.Index())
        {
            store.Pair(file, $"wearer {i / Roles.Length}");
        }

        return files;
    }

    private static void Measure(string home, NodeFile[] files, TimeSpan duration, int floodRate, TextWriter output, CancellationToken cancellation)
    {
        List<(string Line, long At)> lines = [];
        Dictionary<string, long> raisedAt;
        using (var hub = new HubProcess(home, line => lines.Add((line, Stopwatch.GetTimestamp()))))
        using (var crowd = new Crowd(files, hub.Address))
        {
            string cores = TryKeepToOneCore(hub.Process) ? "kept to one core" : "not kept to one core";
            crowd.Run(Settling, givesCommands: false, cancellation);
            TimeSpan busyBefore = hub.Process.TotalProcessorTime;
            Task<long> flood = Task.Factory.StartNew(() => Flood(files, hub.Address, floodRate, duration, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            crowd.Run(duration, givesCommands: true, cancellation);
            hub.Process.Refresh();
            double load = (hub.Process.TotalProcessorTime - busyBefore) / duration;
            crowd.Run(Settling, givesCommands: false, cancellation);
            raisedAt = crowd.RaisedAt;
            output.WriteLine($"{files.Length} nodes for {duration.TotalSeconds} s: {raisedAt.Count:N0} commands, {crowd.Summaries:N0} summaries, {flood.GetAwaiter().GetResult():N0} bad packets");
            output.WriteLine($"Hub, {cores}: {100 * load:F1}% of a core, {hub.Process.PeakWorkingSet64 / 1e6:F0} MB at the peak");
        }

        double[] delays =
        [
            .. lines.Select(line => (Label: JsonElement.Parse(line.Line).GetProperty("label").GetString()!, line.At))
                .Where(line => raisedAt.ContainsKey(line.Label))
                .Select(line => Stopwatch.GetElapsedTime(raisedAt[line.Label], line.At).TotalMilliseconds)
                .Order(),
        ];
        output.WriteLine(delays.Length == 0
            ? throw new IOException("the hub showed no command")
            : $"Shown: {delays.Length:N0} commands. From emission to output: median {delays[delays.Length / 2]:F2} ms, 99th percentile {delays[delays.Length * 99 / 100]:F2} ms, longest {delays[^1]:F2} ms");
    }

    private static bool TryKeepToOneCore(Process hub)
    {
        if (OperatingSystem.IsLinux())
        {
            // Linux binds threads, not processes; a new thread inherits the binding.
            foreach (ProcessThread thread in hub.Threads)
            {
                using Process asProcess = Process.GetProcessById(thread.Id);
                asProcess.ProcessorAffinity = hub.ProcessorAffinity & -hub.ProcessorAffinity;
            }
        }
        else if (OperatingSystem.IsWindows())
        {
            hub.ProcessorAffinity &= -hub.ProcessorAffinity;
        }

        return OperatingSystem.IsLinux() || OperatingSystem.IsWindows();
    }

    /// <summary>The packets name real nodes and sessions, so that each costs the hub a MAC.</summary>
    private static long Flood(NodeFile[] files, IPEndPoint hub, int rate, TimeSpan duration, CancellationToken cancellation)
    {
        using var radio = new UdpRadio(hub);
        byte[][] packets = [.. files.Select(file => Packet.Seal(new DesktopCryptography(), new byte[1], PacketType.Events, file.Id, 1, int.MaxValue, new byte[Packet.MaxBodyBytes], Packet.MaxBodyBytes))];
        long sent = 0;
        for (var watch = Stopwatch.StartNew(); rate > 0 && watch.Elapsed < duration && !cancellation.IsCancellationRequested; Thread.Sleep(1))
        {
            for (; sent < rate * watch.Elapsed.TotalSeconds && watch.Elapsed < duration; sent++)
            {
                radio.Send(packets[sent % packets.Length], Packet.MaxBytes);
            }
        }

        return sent;
    }
}
