using SailNode.Dsp;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Link.Wire;

/// <summary>A packet to a datagram. Joins the network, and joins it again when it is lost.</summary>
internal sealed class RadioTransport : ITransport
{
    // Joining takes some seconds, and asking again too early would start it afresh.
    private const int FirstJoinMilliseconds = 10_000;
    private const int LongestJoinMilliseconds = 30_000;

    private readonly IRadio _radio;
    private readonly NetworkSettings _network;
    private readonly byte[] _datagram = new byte[Packet.MaxBytes + 1];
    private long _nextJoin;
    private int _joinInterval = FirstJoinMilliseconds;

    public RadioTransport(IRadio radio, NetworkSettings network)
    {
        _radio = radio;
        _network = network;
    }

    public bool Prepare(long now)
    {
        if (_radio.IsUp)
        {
            _nextJoin = 0;
            _joinInterval = FirstJoinMilliseconds;
            return true;
        }

        if (now >= _nextJoin)
        {
            _radio.Join(_network);
            _nextJoin = now + _joinInterval;
            _joinInterval = IntMath.Min(2 * _joinInterval, LongestJoinMilliseconds);
        }

        return false;
    }

    public void Send(byte[] packet) => _radio.Send(packet, packet.Length);

    public byte[]? Receive()
    {
        int length = _radio.Receive(_datagram);
        return length != 0 && Packet.HasValidLength(length) ? Bytes.Slice(_datagram, 0, length) : null;
    }
}
