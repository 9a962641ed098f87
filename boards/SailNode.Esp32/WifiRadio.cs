using System;
using System.Device.Wifi;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Threading;
using SailNode.Firmware.Ports;

namespace SailNode.Esp32;

/// <summary>Joining can take 20 s, so it has a thread of its own. Between frames ESP-IDF's modem sleep saves power.</summary>
internal sealed class WifiRadio : IRadio
{
    private const int WatchMilliseconds = 1000;
    private const int DhcpMilliseconds = 3000;
    private const int TimeoutMilliseconds = 10;

    private NetworkSettings? _toJoin;
    private IPEndPoint? _hub;
    private Socket? _socket;

    public WifiRadio() => new Thread(Watch).Start();

    public bool IsUp { get; private set; }

    public void Join(NetworkSettings network)
    {
        _hub = new IPEndPoint(new IPAddress(network.HubAddress), network.HubPort);
        _toJoin = network;
    }

    public void Send(byte[] datagram, int count)
    {
        try
        {
            if (_socket != null)
            {
                _socket.SendTo(datagram, 0, count, SocketFlags.None, _hub);
            }
        }
        catch (Exception)
        {
            // To the link this is one more lost datagram.
        }
    }

    public int Receive(byte[] buffer)
    {
        try
        {
            return _socket != null && _socket.Poll(0, SelectMode.SelectRead) ? _socket.Receive(buffer) : 0;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    private static string TextOf(byte[] utf8) => utf8.Length == 0 ? string.Empty : Encoding.UTF8.GetString(utf8, 0, utf8.Length);

    private static Socket Open()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { SendTimeout = TimeoutMilliseconds, ReceiveTimeout = TimeoutMilliseconds };
        socket.Bind(new IPEndPoint(IPAddress.Any, 0));
        return socket;
    }

    private void Watch()
    {
        WifiAdapter adapter = WifiAdapter.FindAllAdapters()[0];
        while (true)
        {
            try
            {
                Tend(adapter);
            }
            catch (Exception)
            {
                IsUp = false;
            }

            Thread.Sleep(WatchMilliseconds);
        }
    }

    private void Tend(WifiAdapter adapter)
    {
        IsUp = _socket != null && NetworkInterface.GetAllNetworkInterfaces()[adapter.NetworkInterface].IPv4Address != "0.0.0.0";
        if (!IsUp && _toJoin != null)
        {
            _socket ??= Open();
            adapter.Connect(TextOf(_toJoin.Ssid), WifiReconnectionKind.Automatic, TextOf(_toJoin.Password));

            // Joining again while DHCP is at work would drop the connection.
            Thread.Sleep(DhcpMilliseconds);
        }

        _toJoin = null;
    }
}
