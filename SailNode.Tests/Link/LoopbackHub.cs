using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;

namespace SailNode.Tests.Link;

/// <summary>A board, and at the far end of its UART just enough of a hub. The emulated runtime has no HMAC, so a CRC stands in.</summary>
internal sealed class LoopbackHub : ISerialLine, ICryptography, IStorage, IClock, INodeHost, IIndicatorPins, IHeap
{
    private readonly SerialFramer _framer = new();
    private readonly byte[] _waiting = new byte[1024];
    private int _count;
    private int _counter;
    private int _random;
    private byte[]? _alarms;

    public byte[] Key { get; } = new byte[32];

    public bool AcknowledgesEvents { get; set; } = true;

    /// <summary>The body of the latest events packet.</summary>
    public byte[]? Events { get; private set; }

    public long Milliseconds { get; private set; } = 5_000_000_000;

    public NodeCondition Condition => NodeCondition.None;

    public int FaultCount => 0;

    public SensorFault LatestFault => SensorFault.None;

    public int[] ModelChecksums { get; } = new int[5];

    public SelfTest? SelfTest => null;

    public void Install(byte[] model) => throw new ModelException("no model was expected");

    public void Drive(bool isLit, bool isBuzzing) => Assert.IsFalse(isBuzzing);

    public int MeasureFreeBytes() => 0;

    public void Sleep(int milliseconds) => Milliseconds += milliseconds;

    public byte[] Mac(byte[] key, byte[] message)
    {
        var mac = new byte[32];
        Bytes.Put32(mac, 0, Crc32.Of(key, 0, key.Length) ^ Crc32.Of(message, 0, message.Length));
        return mac;
    }

    public void FillRandom(byte[] buffer) => Bytes.Put64(buffer, 0, -1000L * ++_random);

    public byte[]? Read(string name) => name == "alarms" && _alarms != null ? Bytes.Slice(_alarms, 0, _alarms.Length) : null;

    public bool TryWrite(string name, byte[] content)
    {
        _alarms = name == "alarms" ? content : _alarms;
        return true;
    }

    public void Delete(string name) => Assert.AreEqual("alarms.new", name);

    public void Write(byte[] data, int count)
    {
        for (int i = 0; i < count; i++)
        {
            byte[]? packet = _framer.Add(data[i]);
            if (packet != null)
            {
                Answer(Packet.TypeOf(packet), Packet.BodyOf(packet));
            }
        }
    }

    public int Read(byte[] buffer)
    {
        int count = IntMath.Min(_count, buffer.Length);
        Bytes.Put(buffer, 0, _waiting, 0, count);
        _count = Bytes.Put(_waiting, 0, _waiting, count, _count - count);
        return count;
    }

    private void Answer(PacketType type, byte[] body)
    {
        var answer = new byte[40];
        if (type == PacketType.Hello)
        {
            Bytes.Put(answer, 0, body, 0, Packet.NonceBytes);
            Send(Key, PacketType.Welcome, answer);
            return;
        }

        answer[8] = (byte)type;
        answer[9] = 1;
        if (type == PacketType.Events)
        {
            Events = body;
            Bytes.Put64(answer, 10, AcknowledgesEvents ? Bytes.Int64At(body, 16) : 0);
        }

        Send(Packet.SessionKey(this, Key, 1, new byte[Packet.SaltBytes]), PacketType.Ack, answer);
    }

    private void Send(byte[] key, PacketType type, byte[] body)
    {
        byte[] frame = SerialFramer.Frame(Packet.Seal(this, key, type, 7, 1, ++_counter, body, body.Length));
        _count = Bytes.Put(_waiting, _count, frame, 0, frame.Length);
    }
}
