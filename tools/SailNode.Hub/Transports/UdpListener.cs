using System.Net;
using System.Net.Sockets;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;
using SailNode.Recordings;

namespace SailNode.Hub.Transports;

/// <summary>The hub's UDP socket. It hands over all that is waiting at once, so that one write to disk serves many nodes.</summary>
internal sealed class UdpListener : IDisposable
{
    private const int MaxBatch = 256;

    private readonly Socket _socket;
    private readonly HubEngine _engine;
    private readonly byte[] _datagram = new byte[Packet.MaxBytes + 1];
    private readonly List<Arrival> _batch = [];

    public UdpListener(IPEndPoint address, HubEngine engine)
    {
        _engine = engine;
        _socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false, ReceiveBufferSize = 4 << 20 };
        try
        {
            _socket.Bind(address);
        }
        catch (SocketException error)
        {
            _socket.Dispose();
            throw new InputException($"cannot listen on UDP {address}: {error.Message}");
        }

        Address = (IPEndPoint)_socket.LocalEndPoint!;
    }

    public IPEndPoint Address { get; }

    /// <returns>Whether anything had come, or came within the wait.</returns>
    public bool Serve(TimeSpan wait)
    {
        int count = 0;
        for (; count < MaxBatch && _socket.Poll(count == 0 ? wait : TimeSpan.Zero, SelectMode.SelectRead); count++)
        {
            ReadOne();
        }

        if (_batch.Count > 0)
        {
            _engine.Receive(_batch);
            _batch.Clear();
        }

        return count > 0;
    }

    public void Dispose() => _socket.Dispose();

    private void ReadOne()
    {
        var sender = new SocketAddress(Address.AddressFamily);
        try
        {
            int length = _socket.ReceiveFrom(_datagram, SocketFlags.None, sender);
            if (Packet.HasValidLength(length))
            {
                _batch.Add(new Arrival(_datagram[..length], packet => Send(packet, sender)));
            }
        }
        catch (SocketException)
        {
            // Windows reports an oversized datagram, and an earlier reply that bounced, as errors.
        }
    }

    private void Send(byte[] packet, SocketAddress node)
    {
        try
        {
            _socket.SendTo(packet, SocketFlags.None, node);
        }
        catch (SocketException)
        {
            // As good as lost on the way: the node asks again.
        }
    }
}
