using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;

namespace SailNode.Firmware.Link.Wire;

/// <summary>
/// The node's end of a session. Its key is fresh to the node, whose nonce the welcome repeats, and to the hub,
/// which gives out no session twice. So counters can start at 1 without either end storing one.
/// </summary>
internal sealed class HubSession
{
    private const int WelcomeBytes = Packet.NonceBytes + Packet.SaltBytes + 8;

    private readonly NodeConfiguration _node;
    private readonly ICryptography _cryptography;
    private byte[]? _nonce;
    private byte[]? _key;
    private int _number;
    private int _sent;
    private int _received;
    private long _hubTime;
    private long _hubTimeReadAt;

    public HubSession(NodeConfiguration node, ICryptography cryptography, ITransport transport)
    {
        _node = node;
        _cryptography = cryptography;
        Transport = transport;
    }

    public ITransport Transport { get; }

    /// <summary>Where a body is put together for <see cref="Send"/>.</summary>
    public byte[] Body { get; } = new byte[Packet.MaxBodyBytes];

    public bool IsOpen => _key != null;

    /// <summary>Asks for a new session. The old one stays in use until that is granted.</summary>
    public void SayHello()
    {
        if (_nonce == null)
        {
            _nonce = new byte[Packet.NonceBytes];
            _cryptography.FillRandom(_nonce);
        }

        Transport.Send(Packet.Seal(_cryptography, _node.Key, PacketType.Hello, _node.Id, 0, 0, _nonce, _nonce.Length));
    }

    public void Send(PacketType type, int length)
    {
        if (_sent == int.MaxValue)
        {
            _key = null;
        }

        if (_key != null)
        {
            Transport.Send(Packet.Seal(_cryptography, _key, type, _node.Id, _number, ++_sent, Body, length));
        }
    }

    /// <summary>Whether the hub sent this packet, and later than all that were accepted before.</summary>
    public bool TryAccept(byte[] packet, long now)
    {
        if (packet[0] != Packet.Version || !Packet.IsFromHub(packet) || Packet.NodeOf(packet) != _node.Id)
        {
            return false;
        }

        if (Packet.TypeOf(packet) == PacketType.Welcome)
        {
            return TryOpen(packet, now);
        }

        int counter = Packet.CounterOf(packet);
        if (_key == null || Packet.SessionOf(packet) != _number || counter <= _received || !Packet.IsAuthentic(_cryptography, _key, packet))
        {
            return false;
        }

        _received = counter;
        _nonce = null;
        return true;
    }

    public void SetHubTime(long hubTime, long now)
    {
        _hubTime = hubTime;
        _hubTimeReadAt = now;
    }

    /// <summary>A time that the hub's clock has certainly reached, whatever the delay, if the clocks agree to 0.1%.</summary>
    public long EarliestHubTime(long now)
    {
        long elapsed = now - _hubTimeReadAt;
        return _hubTime + elapsed - (elapsed >> 10);
    }

    private bool TryOpen(byte[] packet, long now)
    {
        if (_nonce == null || packet.Length != Packet.Overhead + WelcomeBytes
            || !Bytes.AreEqual(packet, Packet.BodyAt, _nonce, Packet.NonceBytes) || !Packet.IsAuthentic(_cryptography, _node.Key, packet))
        {
            return false;
        }

        const int SaltAt = Packet.BodyAt + Packet.NonceBytes;
        _number = Packet.SessionOf(packet);
        _key = Packet.SessionKey(_cryptography, _node.Key, _number, Bytes.Slice(packet, SaltAt, Packet.SaltBytes));
        _nonce = null;
        _sent = 0;
        _received = 0;
        SetHubTime(Bytes.Int64At(packet, SaltAt + Packet.SaltBytes), now);
        return true;
    }
}
