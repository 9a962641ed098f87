using System.Net;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

/// <summary>A hub and its nodes on loopback sockets, taking turns on one thread and one manual clock.</summary>
internal sealed class Site : IDisposable
{
    public const int StepMilliseconds = 50;

    private readonly Scratch _scratch = new();
    private readonly List<TestNode> _nodes = [];
    private Subscription<HubEvent> _subscription = null!;

    /// <param name="database">A hub's database to start from.</param>
    public Site(string? database = null)
    {
        if (database is not null)
        {
            File.Copy(database, _scratch["hub.db"]);
        }

        StartHub();
    }

    public ManualTime Time { get; } = new();

    public NodeHub Hub { get; private set; } = null!;

    public string Home => _scratch.Folder;

    /// <summary>What every run of the hub has shown, and when.</summary>
    public List<(HubEvent Event, long At)> Shown { get; } = [];

    public List<string> Warnings { get; } = [];

    public string[] Labels => [.. Shown.Select(shown => shown.Event.Label)];

    /// <summary>Pairs a node and lets it find the hub.</summary>
    public TestNode Add(string name = "ring", NodeRole role = NodeRole.Finger, IStorage? storage = null)
    {
        TestNode node = Pair(NodeFile.Create(name, role), storage);
        Run(200);
        return node;
    }

    public TestNode Pair(NodeFile file, IStorage? storage = null, string? wearer = null)
    {
        Hub.Store.Pair(file, wearer);
        return SwitchOn(file, storage);
    }

    public TestNode SwitchOn(NodeFile file, IStorage? storage = null)
    {
        _nodes.Add(new TestNode(file, new Air(Hub.UdpAddress!, Time, _nodes.Count), Time, storage ?? new EmulatedStorage([])));
        return _nodes[^1];
    }

    public void Run(int milliseconds, int step = StepMilliseconds)
    {
        for (int passed = 0; passed < milliseconds; passed += step)
        {
            _nodes.ForEach(node => node.Poll());
            Hub.Step();
            Shown.AddRange(_subscription.ReadWaiting().Select(stored => (stored, Time.Milliseconds)));
            Time.Sleep(step);
        }
    }

    public void RunUntil(Func<bool> isDone, int limitMilliseconds = 60_000)
    {
        for (long end = Time.Milliseconds + limitMilliseconds; !isDone(); Run(StepMilliseconds))
        {
            Assert.IsLessThan(end, Time.Milliseconds, "it did not happen in time");
        }
    }

    public void RestartHub()
    {
        Hub.Dispose();
        StartHub();
        _nodes.ForEach(node => node.Air.AimAt(Hub.UdpAddress!));
    }

    public void Dispose()
    {
        _nodes.ForEach(node => node.Dispose());
        Hub.Dispose();
        _scratch.Dispose();
    }

    private void StartHub()
    {
        Hub = new NodeHub(new HubOptions(Home) { Udp = new IPEndPoint(IPAddress.Loopback, 0), Time = Time, Warn = Warnings.Add });
        _subscription = Hub.Subscribe();
    }
}
