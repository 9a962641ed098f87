using System.Net;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;

namespace SailNode.Tools.Tests.Link;

/// <summary>A node's radio on a real loopback socket, with a network in between that the test can spoil and listen to.</summary>
internal sealed class Air(IPEndPoint hub, IClock clock, int seed) : IRadio, IDisposable
{
    private readonly Random _random = new(seed);
    private readonly PriorityQueue<byte[], (long, int)> _toHub = new(), _toNode = new();
    private UdpRadio _socket = new(hub);
    private int _order;

    public bool IsUp { get; set; } = true;

    public int Joins { get; private set; }

    /// <summary>The share of datagrams that is lost, the share that is doubled, and the share that is held up, in each direction.</summary>
    public double Trouble { get; set; }

    /// <summary>Milliseconds; null loses everything.</summary>
    public int? DelayToHub { get; set; } = 0;

    public int? DelayToNode { get; set; } = 0;

    public List<byte[]> FromNode { get; } = [];

    public List<byte[]> FromHub { get; } = [];

    public void AimAt(IPEndPoint address)
    {
        _socket.Dispose();
        _socket = new UdpRadio(address);
    }

    public void InjectToHub(byte[] datagram) => _socket.Send(datagram, datagram.Length);

    public void InjectToNode(byte[] datagram) => _toNode.Enqueue(datagram, (0, _order++));

    public void Join(NetworkSettings network) => Joins++;

    public void Send(byte[] datagram, int count)
    {
        FromNode.Add(datagram[..count]);
        Carry(datagram[..count], _toHub, DelayToHub);
        Release();
    }

    public int Receive(byte[] buffer)
    {
        Release();
        for (int length; (length = _socket.Receive(buffer)) > 0;)
        {
            FromHub.Add(buffer[..length]);
            Carry(buffer[..length], _toNode, DelayToNode);
        }

        byte[] next = TryTakeDue(_toNode) ?? [];
        next.CopyTo(buffer, 0);
        return next.Length;
    }

    public void Dispose() => _socket.Dispose();

    private void Carry(byte[] datagram, PriorityQueue<byte[], (long, int)> way, int? delay)
    {
        if (IsUp && delay is not null && !Happens())
        {
            for (int copies = Happens() ? 2 : 1; copies > 0; copies--)
            {
                way.Enqueue(datagram, (clock.Milliseconds + delay.Value + (Happens() ? _random.Next(50, 500) : 0), _order++));
            }
        }
    }

    private bool Happens() => _random.NextDouble() < Trouble;

    private void Release()
    {
        while (TryTakeDue(_toHub) is { } datagram)
        {
            InjectToHub(datagram);
        }
    }

    private byte[]? TryTakeDue(PriorityQueue<byte[], (long, int)> way) =>
        way.TryPeek(out _, out (long Due, int) place) && place.Due <= clock.Milliseconds ? way.Dequeue() : null;
}
