using System.Net;
using SailNode.Cli;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

/// <summary>What goes wrong around a hub: its clock, its log and its user's typing.</summary>
[TestClass]
public sealed class MishapTests
{
    [TestMethod]
    [DataRow(2000, 0, true)]
    [DataRow(5000, 4000, false)]
    [DataRow(5000, 3_600_000, false)]
    public void SettingTheClockBackDoesNotReviveAWaitingCommand(int wait, int setBack, bool isShown)
    {
        using var scratch = new Scratch();
        var time = new SettableTime();
        using var hub = new NodeHub(new HubOptions(scratch.Folder) { Udp = new IPEndPoint(IPAddress.Loopback, 0), Time = time });
        using Subscription<HubEvent> slow = hub.Subscribe();
        using var air = new Air(hub.UdpAddress!, time.Steady, 0);
        ScriptedNode node = NodeOn(air, time.Steady, hub.Store);
        node.Raise(EventType.Command, "come-here");
        for (int i = 0; i < 10; i++)
        {
            hub.Step();
            node.Poll();
        }

        time.Steady.Sleep(wait);
        time.SetBackMilliseconds = setBack;
        Assert.AreEqual(1, hub.Store.LastEventId);
        Assert.AreEqual(isShown, slow.ReadWaiting().Any());
    }

    [TestMethod]
    public async Task AHubWhoseLogIsFullGoesOnTakingAlarms()
    {
        using var scratch = new Scratch();
        using var store = new HubStore(scratch.Folder, create: true);
        using var stop = new CancellationTokenSource();
        using FullLog log = new();
        Task<int> hub = CommandLine.RunAsync(["hub", "--home", scratch.Folder, "--udp", "127.0.0.1:0"], new Terminal(TextReader.Null, log, log), stop.Token);
        var clock = new SystemClock();
        using var air = new Air(IPEndPoint.Parse((await log.FirstLine.Task).Split("udp://")[1].Split(' ')[0]), clock, 0);
        new ScriptedNode(NodeFile.Create("stranger", NodeRole.Foot), new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Radio = air }, clock).Poll();
        ScriptedNode node = NodeOn(air, clock, store);
        for (int alarms = 1; alarms <= 2; alarms++)
        {
            node.Raise(EventType.Fall, "forward");
            RealTime.Until(() => node.Link.IsSettled && log.Refused > 2 * alarms, node.Poll);
        }

        Assert.IsFalse(hub.IsCompleted);
        Assert.HasCount(2, store.Alarms());
        await stop.CancelAsync();
        await hub;
    }

    [TestMethod]
    public async Task ASelfTestShowsTheAlarmsThatItsOwnHubTakes()
    {
        using var scratch = new Scratch();
        using var store = new HubStore(scratch.Folder, create: true);
        using var stop = new CancellationTokenSource();
        using var cable = new PseudoTerminal(scratch["port"]);
        using FullLog log = new() { Room = int.MaxValue };
        var file = NodeFile.Create("belt", NodeRole.Waist);
        store.Pair(file);
        var node = new ScriptedNode(file, new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Serial = cable }, new SystemClock());
        Task<int> test = CommandLine.RunAsync(["selftest", "belt", "--home", scratch.Folder, "--serial", scratch["port"]], new Terminal(TextReader.Null, log, log), stop.Token);
        await log.FirstLine.Task;
        node.Raise(EventType.Fall, "forward");
        RealTime.Until(() => log.LastLine.Contains("ALARM", StringComparison.Ordinal), node.Poll);
        Assert.Contains("fall  forward", log.LastLine);
        await stop.CancelAsync();
        await test;
    }

    [TestMethod]
    public void SlipsOfTypingAreNamedAndCostNothing()
    {
        using var site = new Site();
        site.Add();
        string database = Path.Join(site.Home, "hub.db");
        Tool Export(params string[] more) => Tool.Run(["export", "--home", site.Home, .. more]);
        Export("--from", "yesterday").FailedWith("--from", "such as 2026-03-01");
        Export("--from", "2026-03-01", "--until", "2026-03-01").FailedWith("later than --from");
        Export("--format", "7").FailedWith("csv, json, usage");
        Export("-o", database).FailedWith("the hub's database");
        Tool.Run("pair", "belt", "--role", "waist", "--home", site.Home, "-o", database, "--replace").FailedWith("the hub's database");
        Tool.Run("alarms", "--home", database).FailedWith("is a file");
        Assert.Contains("ring", Tool.Run("nodes", "--home", site.Home).Succeeded().Out);
    }

    [TestMethod]
    public async Task AnInterruptedExportLeavesNoFile()
    {
        using var site = new Site();
        using var output = new Scratch();
        site.Add().Raise(EventType.Fall, "forward");
        site.Run(200);
        using var stop = new CancellationTokenSource();

        // The warning about the unknown node comes just before the writing.
        using FullLog log = new() { OnLine = stop.Cancel };
        string[] arguments = ["export", "--home", site.Home, "--node", "unknown", "-o", output["events.csv"]];
        Assert.AreEqual(130, await CommandLine.RunAsync(arguments, new Terminal(TextReader.Null, log, log), stop.Token));
        Assert.IsEmpty(Directory.GetFiles(output.Folder));
    }

    [TestMethod]
    [DataRow("2", "start, which is at 100 s")]
    [DataRow("500", "end, which is at 100.99 s")]
    public void APressOutsideTheRecordingIsPointedOut(string at, string warning)
    {
        using var scratch = new Scratch();
        File.WriteAllLines(scratch["still.csv"], Enumerable.Range(0, 100).Select(i => $"{100 + (i / 100.0):F2},0,0,1,0,0,0").Prepend("t,ax,ay,az,gx,gy,gz"));
        using var hub = new NodeHub(new HubOptions(scratch["home"]) { Udp = new IPEndPoint(IPAddress.Loopback, 0) });
        hub.Start();
        Tool.Run("pair", "ring", "--role", "finger", "--home", hub.Home, "-o", scratch["ring.json"]).Succeeded();
        Tool emulate = Tool.Run("emulate", scratch["still.csv"], "--config", scratch["ring.json"], "--to", $"udp://{hub.UdpAddress}", "--speed", "100", "--long-press", at);
        Assert.Contains(warning, emulate.Succeeded().Error);
    }

    private static ScriptedNode NodeOn(Air air, IClock clock, HubStore store)
    {
        var file = NodeFile.Create("belt", NodeRole.Waist);
        store.Pair(file);
        return new ScriptedNode(file, new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Radio = air }, clock);
    }

    private sealed class SettableTime : TimeProvider
    {
        public ManualTime Steady { get; } = new();

        public int SetBackMilliseconds { get; set; }

        public override long TimestampFrequency => Steady.TimestampFrequency;

        public override long GetTimestamp() => Steady.GetTimestamp();

        public override DateTimeOffset GetUtcNow() => Steady.GetUtcNow().AddMilliseconds(-SetBackMilliseconds);
    }

    /// <summary>Takes as many lines as it has room for, and then fails as a full disk does.</summary>
    private sealed class FullLog : StringWriter
    {
        private int _lines;

        public int Room { get; init; } = 1;

        public Action? OnLine { get; init; }

        public TaskCompletionSource<string> FirstLine { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public string LastLine { get; private set; } = "";

        public int Refused => Volatile.Read(ref _lines) - Room;

        public override void WriteLine(string? value)
        {
            LastLine = Interlocked.Increment(ref _lines) <= Room ? value ?? "" : throw new IOException("No space left on device");
            FirstLine.TrySetResult(LastLine);
            OnLine?.Invoke();
        }
    }
}
