using System.Numerics;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Ports;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>Counts, inside a <see cref="CountingContext"/>, what the link and the main loop add to the figures of <c>cost</c>.</summary>
internal sealed class LinkCostMeter : IRadio, ISerialLine, IPlayObserver, IDisposable
{
    private const int Seconds = 60;

    private readonly Queue<byte[]> _toHub = [];
    private readonly Queue<byte[]> _datagrams = [];
    private readonly Queue<byte> _bytes = [];
    private readonly SerialFramer _framer = new();
    private readonly ManualTime _time;
    private readonly Action<byte[], Action<byte[]>> _deliver;
    private readonly Action _tick;
    private readonly bool _isOnUart;
    private readonly SensorRig _rig = new(Still(), new SensorOptions());
    private readonly NodeLink _link;
    private readonly Node _node;
    private readonly long _samplerIl;

    /// <param name="file">A paired node.</param>
    /// <param name="isOnUart">Whether it reports by UART or by Wi-Fi.</param>
    /// <param name="time">The hub's clock, which this moves.</param>
    /// <param name="deliver">Gives the hub a packet, and a way to reply.</param>
    /// <param name="tick">Lets the hub do what is due.</param>
    public LinkCostMeter(NodeFile file, bool isOnUart, ManualTime time, Action<byte[], Action<byte[]>> deliver, Action tick)
    {
        (_isOnUart, _time, _deliver, _tick) = (isOnUart, time, deliver, tick);
        var board = new EmulatedBoard(_rig, new EmulationOptions());
        var ports = new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Radio = isOnUart ? null : this, Serial = this, Button = board, Battery = board };
        _link = new NodeLink(UdpRadio.WithNetwork(file).ToConfiguration(), ports, _rig, _rig);
        _node = new Node(_link, _rig.Finder, _rig, board, board);
        _samplerIl = SamplerIl(file.Role);
        Measure(null);
    }

    /// <summary>Without the static tables, which <c>cost</c> counts.</summary>
    public int HeapBytes => DeviceHeap.BytesOf(_link) - DeviceHeap.BytesOf(this);

    bool IRadio.IsUp => true;

    /// <summary>Runs the node for a minute.</summary>
    /// <param name="everySecond">Stands in for a recogniser.</param>
    public double Measure(Action<Node>? everySecond)
    {
        long il = 0;
        for (long start = _rig.Milliseconds, second = 0; _rig.Milliseconds - start < 1000 * Seconds;)
        {
            long before = IlCounter.Total, began = _rig.Milliseconds;
            if (began - start >= 1000 * second)
            {
                second++;
                everySecond?.Invoke(_node);
            }

            _node.Step();
            il += IlCounter.Total - before;
            _time.Sleep((int)(_rig.Milliseconds - began));
            Serve();
        }

        return (double)(il - _samplerIl) / Seconds;
    }

    public void Dispose() => _rig.Dispose();

    void IRadio.Join(NetworkSettings network)
    {
    }

    void IRadio.Send(byte[] datagram, int count) => _toHub.Enqueue(datagram);

    int IRadio.Receive(byte[] buffer)
    {
        byte[] next = _datagrams.TryDequeue(out byte[]? datagram) ? datagram : [];
        next.CopyTo(buffer, 0);
        return next.Length;
    }

    void ISerialLine.Write(byte[] data, int count) => _toHub.Enqueue(data);

    int ISerialLine.Read(byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && _bytes.TryDequeue(out buffer[count]))
        {
            count++;
        }

        return count;
    }

    void IPlayObserver.OnEvent(RecognisedEvent recognised)
    {
    }

    private static IEnumerable<Sample> Still() => Enumerable.Range(0, int.MaxValue).Select(i => new Sample(i / 100.0, Vector3.UnitZ, Vector3.Zero, ""));

    private long SamplerIl(NodeRole role)
    {
        using var player = new TrackPlayer(new Track("rest", role, Still), role, new PlayOptions([]), this);
        long Until(double time)
        {
            while (player.Time < time && player.TryStep())
            {
            }

            return IlCounter.Total;
        }

        long settled = Until(Seconds);
        return Until(2 * Seconds) - settled;
    }

    private void Serve()
    {
        while (_toHub.TryDequeue(out byte[]? sent))
        {
            foreach (byte[] packet in _isOnUart ? sent.Select(value => _framer.Add(value)).OfType<byte[]>() : [sent])
            {
                _deliver(packet, _isOnUart ? reply => Array.ForEach(SerialFramer.Frame(reply), _bytes.Enqueue) : _datagrams.Enqueue);
            }
        }

        _tick();
    }
}
