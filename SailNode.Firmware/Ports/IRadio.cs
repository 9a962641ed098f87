namespace SailNode.Firmware.Ports;

/// <summary>Wi-Fi and a UDP socket. No member blocks or throws: a datagram that cannot be sent is dropped.</summary>
public interface IRadio
{
    /// <summary>Whether the node has joined the network and has an address.</summary>
    bool IsUp { get; }

    /// <summary>Starts to join. Called again, at growing intervals, for as long as the radio is down.</summary>
    void Join(NetworkSettings network);

    /// <summary>Sends one datagram to the hub.</summary>
    void Send(byte[] datagram, int count);

    /// <returns>The length of the next datagram, cut to the buffer's; 0 when none is waiting.</returns>
    int Receive(byte[] buffer);
}
