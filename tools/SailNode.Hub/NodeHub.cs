using System.Net;
using SailNode.Emulator.Nodes;
using SailNode.Hub.Engine;
using SailNode.Hub.Requests;
using SailNode.Hub.Transports;
using SailNode.Recordings;

namespace SailNode.Hub;

/// <summary>A hub: receives the nodes' events, stores them, and hands them on. Any thread may use it.</summary>
internal sealed class NodeHub : IDisposable
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly HubOptions _options;
    private readonly Stack<IDisposable> _parts = [];
    private readonly HubEngine _engine;
    private readonly UdpListener? _udp;
    private Thread? _thread;
    private volatile bool _isStopping;

    /// <summary>Opens the state and the socket. Nothing is received before <see cref="Start"/>, so a subscriber need miss nothing.</summary>
    /// <exception cref="InputException">The home or the address cannot be used.</exception>
    public NodeHub(HubOptions options)
    {
        _options = options;
        try
        {
            Store = Own(new HubStore(options.Home, create: true, options.Time));
            Own(TryLock(options.Home) ?? throw new InputException(options.Home, "another hub is running with this state"));
            _engine = new HubEngine(options);
            _udp = options.Udp is null ? null : Own(new UdpListener(options.Udp, _engine));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Home => _options.Home;

    /// <summary>Pairing, stored events, alarms and their acknowledgement.</summary>
    public HubStore Store { get; }

    public IPEndPoint? UdpAddress => _udp?.Address;

    /// <summary>Every paired node as it is now, by name.</summary>
    public IReadOnlyList<NodeHealth> Nodes => _engine.Nodes;

    public static bool IsRunningIn(string home)
    {
        using FileStream? held = TryLock(home);
        return held is null;
    }

    public void Start()
    {
        _engine.RecoverHeldStates();
        foreach (string port in _options.SerialPorts.Distinct())
        {
            Own(new SerialListener(port, _engine, message => HubWarnings.Tell(_options.Warn, message)));
        }

        _thread = new Thread(Run) { Name = "hub", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Each event once, as soon as it is stored, in order of id. A command that expires before it is read is left out.</summary>
    public Subscription<HubEvent> Subscribe() => _engine.Subscribe();

    /// <summary>
    /// Has a node stream until the subscription is disposed: blocks of samples at 100 Hz, in the node's axes and on its clock.
    /// What is lost is not sent again, and shows as a jump in time.
    /// </summary>
    /// <param name="node">Its name.</param>
    /// <param name="muteCommands">Whether the node is to report no commands meanwhile, as when the wearer teaches.</param>
    public Subscription<Sample[]> Stream(string node, bool muteCommands = false)
    {
        var request = new StreamRequest(muteCommands);
        _engine.Ask(node, request);
        return request.Samples;
    }

    /// <summary>Ends when the node has checked and stored the model, and uses it in place of its model of that kind.</summary>
    /// <param name="node">Its name.</param>
    /// <param name="model">The bytes of a model file.</param>
    /// <param name="progress">Gets the share that has arrived; it must not block.</param>
    /// <param name="cancellation">Gives up the transfer.</param>
    /// <exception cref="InputException">The node refused the model, or did not answer.</exception>
    public Task SendModelAsync(string node, byte[] model, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var request = new ModelRequest(model, progress, cancellation);
        _engine.Ask(node, request);
        return request.Done;
    }

    /// <summary>Makes a node that reports to this hub's UDP socket, and pairs it in place of any of the same name.</summary>
    public EmulatedNode Emulate(NodeFile node, IEnumerable<Sample> motion, EmulationOptions? options = null, string? wearer = null)
    {
        IPEndPoint address = UdpAddress ?? throw new InvalidOperationException("The hub has no UDP socket.");
        Store.Pair(node, wearer, replace: true);
        return new EmulatedNode(node, motion, new Destination(new IPEndPoint(address.Address.Equals(IPAddress.Any) ? IPAddress.Loopback : address.Address, address.Port)), options ?? new());
    }

    public void Dispose()
    {
        _isStopping = true;
        _thread?.Join();
        _engine?.Dispose();
        while (_parts.TryPop(out IDisposable? part))
        {
            part.Dispose();
        }
    }

    /// <summary>Does all that is due on the caller's thread, in place of <see cref="Start"/>, for a clock that the caller moves.</summary>
    internal void Step()
    {
        while (_udp?.Serve(TimeSpan.Zero) == true)
        {
        }

        _engine.Tick();
    }

    /// <summary>Takes a packet that came by a way of the caller's own.</summary>
    internal void Receive(byte[] packet, Action<byte[]> reply) => _engine.Receive([new Arrival(packet, reply)]);

    private static FileStream? TryLock(string home)
    {
        try
        {
            return new FileStream(Path.Join(home, "hub.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error is not DirectoryNotFoundException)
        {
            return null;
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _parts.Push(part);
        return part;
    }

    private void Run()
    {
        for (long tickedAt = 0; !_isStopping;)
        {
            if (_udp is null)
            {
                Thread.Sleep(TickInterval);
            }

            _udp?.Serve(TickInterval);
            if (_options.Time.GetElapsedTime(tickedAt) >= TickInterval / 2)
            {
                tickedAt = _options.Time.GetTimestamp();
                _engine.Tick();
            }
        }
    }
}
