using SailNode.Emulator.Chips;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Link;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>The whole firmware, with a simulated sensor and a real link.</summary>
internal sealed class EmulatedNode : IClock, IDisposable
{
    private const int SessionWaitMilliseconds = 3000;
    private const int WaitStepMilliseconds = 2;

    private readonly SystemClock _realTime = new();
    private readonly EmulationOptions _options;
    private readonly Destination _destination;
    private readonly SensorRig _rig;
    private readonly IDisposable _port;
    private readonly NodeLink _link;
    private readonly Node _node;
    private double _dueAt;
    private bool _hadNoHub;

    /// <param name="node">Its identity.</param>
    /// <param name="motion">Read bit by bit as it is played, on the node's thread; it may be endless.</param>
    /// <param name="destination">Where its hub is.</param>
    /// <param name="options">Its models and parts.</param>
    public EmulatedNode(NodeFile node, IEnumerable<Sample> motion, Destination destination, EmulationOptions options)
    {
        (_options, _destination) = (options, destination);
        Dictionary<string, byte[]> files = NodeImage.Files(destination.Udp is null ? node : UdpRadio.WithNetwork(node), options.Models ?? BuiltInModels.For(node.Role));
        var storage = new EmulatedStorage(files, options.StorageFolder, options.Models is null ? [NodeConfiguration.FileName] : files.Keys);
        _rig = new SensorRig(motion, options.Sensor);
        _port = destination.Udp is { } hub ? new UdpRadio(hub) : new SerialLine(destination.SerialPort!, options.Warn);
        var board = new EmulatedBoard(_rig, options);
        var ports = new NodePorts(storage, new DesktopCryptography()) { Radio = _port as IRadio, Serial = _port as ISerialLine, Button = board, Battery = board };
        _link = new NodeLink(NodeConfiguration.Load(storage), ports, _realTime, board);
        _node = new Node(_link, _rig.Finder, this, board, board);
    }

    /// <summary>Commands and fall warnings that no hub acknowledged in time.</summary>
    public int Expired => _link.Expired;

    long IClock.Milliseconds => _rig.Milliseconds;

    private bool ExpectsHub => _destination.Udp is not null || _link.Configuration.Uart == UartMode.Frames;

    /// <summary>Runs on a thread of its own until the motion is played and every event is acknowledged or has expired.</summary>
    public Task RunAsync(CancellationToken cancellation = default) =>
        Task.Factory.StartNew(() => Run(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Dispose()
    {
        _port.Dispose();
        _rig.Dispose();
    }

    // The motion starts at the very sample at which it does in `run`, so that both give the same events.
    void IClock.Sleep(int milliseconds)
    {
        if (_node.IsSampling)
        {
            _rig.Begin();
        }

        _rig.Sleep(milliseconds);
    }

    private void Run(CancellationToken cancellation)
    {
        // A wearer would wait for the light to stop flashing.
        HoldWhile(() => ExpectsHub && !_link.IsInSession && _realTime.Milliseconds < SessionWaitMilliseconds, cancellation);
        while (!_rig.IsOver)
        {
            Step(_options.Speed, cancellation);

            // Played fast, events come at a rate for which the queue was never meant.
            HoldWhile(() => _options.Speed > 1 && _link.BacklogPercent > 50, cancellation);
        }

        while (_options.StaysOn)
        {
            Step(1, cancellation);
        }

        _link.Poll(_node);
        HoldWhile(() => !_link.IsSettled, cancellation);
    }

    private void Step(double speed, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long before = _rig.Milliseconds;
        _node.Step();
        NoteHub();
        _dueAt += (_rig.Milliseconds - before) / speed;
        if (_dueAt - _realTime.Milliseconds is >= 1 and var ahead)
        {
            cancellation.WaitHandle.WaitOne((int)Math.Min(ahead, int.MaxValue));
        }
    }

    /// <summary>Stops the motion, while the link goes on.</summary>
    private void HoldWhile(Func<bool> mustWait, CancellationToken cancellation)
    {
        while (mustWait())
        {
            cancellation.ThrowIfCancellationRequested();
            _realTime.Sleep(WaitStepMilliseconds);
            _link.Poll(_node);
            NoteHub();
            _dueAt = _realTime.Milliseconds;
        }
    }

    private void NoteHub()
    {
        if (_link.HasNoHub && !_hadNoHub)
        {
            _options.Warn($"no hub answers at {_destination}: is it running, and was this node paired with it? Alarms and states wait for it.");
        }

        _hadNoHub = _link.HasNoHub;
    }
}
