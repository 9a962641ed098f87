using System.Net;
using System.Net.Sockets;
using SailNode.Firmware.Ports;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>A node's radio on this machine's network, which needs no joining.</summary>
internal sealed class UdpRadio : IRadio, IDisposable
{
    private readonly Socket _socket;

    public UdpRadio(IPEndPoint hub)
    {
        _socket = new Socket(hub.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        try
        {
            _socket.Connect(hub);
        }
        catch (SocketException error)
        {
            _socket.Dispose();
            throw new InputException($"cannot send to {hub}: {error.Message}");
        }
    }

    /// <summary>Clear it for an outage.</summary>
    public bool IsUp { get; set; } = true;

    /// <summary>Any network will do for an emulated node, but without one the firmware leaves its radio off.</summary>
    public static NodeFile WithNetwork(NodeFile node) => node with { Wifi = node.Wifi ?? new NodeFile.WifiSettings("emulated", "", "127.0.0.1:1") };

    public void Join(NetworkSettings network)
    {
    }

    public void Send(byte[] datagram, int count)
    {
        // A datagram that bounced fails the next call, whose own datagram has then not left.
        if (IsUp && _socket.Send(datagram, 0, count, SocketFlags.None, out SocketError error) == 0 && error == SocketError.ConnectionRefused)
        {
            _socket.Send(datagram, 0, count, SocketFlags.None, out _);
        }
    }

    public int Receive(byte[] buffer)
    {
        int length = _socket.Receive(buffer, SocketFlags.None, out SocketError error);
        return IsUp && error == SocketError.Success ? length : 0;
    }

    public void Dispose() => _socket.Dispose();
}
