using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Link.Wire;

/// <summary>A packet to a frame on the UART.</summary>
internal sealed class SerialTransport : ITransport
{
    // Bounds the time that noise on the line can take from sampling.
    private const int MaxReads = 6;

    private readonly ISerialLine _line;
    private readonly SerialFramer _framer = new();
    private readonly byte[] _input = new byte[52];
    private int _next;
    private int _count;

    public SerialTransport(ISerialLine line) => _line = line;

    public bool Prepare(long now) => true;

    public void Send(byte[] packet)
    {
        byte[] frame = SerialFramer.Frame(packet);
        _line.Write(frame, frame.Length);
    }

    public byte[]? Receive()
    {
        for (int reads = 0; reads < MaxReads; reads++)
        {
            while (_next < _count)
            {
                byte[]? packet = _framer.Add(_input[_next++]);
                if (packet != null)
                {
                    return packet;
                }
            }

            _next = 0;
            _count = _line.Read(_input);
            if (_count == 0)
            {
                break;
            }
        }

        return null;
    }
}
