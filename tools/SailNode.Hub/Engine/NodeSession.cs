using System.Security.Cryptography;
using SailNode.Emulator.Nodes;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Hub.Engine;

internal enum Verdict
{
    Refused,

    /// <summary>Authentic and new, but overtaken by a later packet.</summary>
    Late,
    Newest,
}

/// <summary>
/// The hub's end of one node's sessions. A hello changes nothing but a count, so replaying one does no harm:
/// a session begins with the first packet under its key, and that ends all earlier ones.
/// </summary>
internal sealed class NodeSession(int node, byte[] nodeKey)
{
    private const int Window = 64;
    private static readonly DesktopCryptography Cryptography = new();

    // Fresh at every start of the hub, so that no session of an earlier run has a valid key.
    private byte[] _salt = RandomNumberGenerator.GetBytes(Packet.SaltBytes);
    private int _granted;
    private int _number;
    private byte[]? _key;
    private int _sent;
    private int _newest;
    private ulong _seen;

    /// <returns>The welcome, or null if the hello is not the node's.</returns>
    public byte[]? Welcome(byte[] hello, long now)
    {
        if (hello.Length != Packet.Overhead + Packet.NonceBytes || !Packet.IsAuthentic(Cryptography, nodeKey, hello))
        {
            return null;
        }

        if (_granted == int.MaxValue)
        {
            (_salt, _granted, _number, _key) = (RandomNumberGenerator.GetBytes(Packet.SaltBytes), 0, 0, null);
        }

        byte[] body = [.. Packet.BodyOf(hello), .. _salt, .. new byte[8]];
        Bytes.Put64(body, body.Length - 8, now);
        return Packet.Seal(Cryptography, nodeKey, PacketType.Welcome, node, ++_granted, 0, body, body.Length);
    }

    public Verdict Check(byte[] packet)
    {
        int number = Packet.SessionOf(packet), counter = Packet.CounterOf(packet);
        if (counter <= 0 || number <= 0 || number < _number || number > _granted)
        {
            return Verdict.Refused;
        }

        byte[] key = number == _number ? _key! : Packet.SessionKey(Cryptography, nodeKey, number, _salt);
        if ((number == _number && WasSeen(counter)) || !Packet.IsAuthentic(Cryptography, key, packet))
        {
            return Verdict.Refused;
        }

        if (number != _number)
        {
            (_number, _key, _sent, _newest, _seen) = (number, key, 0, 0, 0);
        }

        if (counter < _newest)
        {
            _seen |= 1UL << (_newest - counter);
            return Verdict.Late;
        }

        _seen = (counter - _newest < Window ? _seen << (counter - _newest) : 0) | 1;
        _newest = counter;
        return Verdict.Newest;
    }

    /// <returns>Null while there is no session to send in; the node then asks for one.</returns>
    public byte[]? Seal(PacketType type, byte[] body) =>
        _key is null || _sent == int.MaxValue ? null : Packet.Seal(Cryptography, _key, type, node, _number, ++_sent, body, body.Length);

    private bool WasSeen(int counter) => counter <= _newest && (_newest - counter >= Window || ((_seen >> (_newest - counter)) & 1) != 0);
}
