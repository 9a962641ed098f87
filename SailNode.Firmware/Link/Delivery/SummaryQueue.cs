using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>Holds summaries from the sample path until the drain is over. They are sent once; what does not fit is lost.</summary>
internal sealed class SummaryQueue
{
    private const int HeaderBytes = 9;

    // Each body follows a byte that gives its length.
    private readonly byte[] _bodies = new byte[1 + Packet.MaxBodyBytes];

    public int Length { get; private set; }

    public void Add(ModelKind kind, long time, byte[] summary, int length)
    {
        int at = Length;
        if (at + 1 + HeaderBytes + length <= _bodies.Length)
        {
            _bodies[at] = (byte)(HeaderBytes + length);
            _bodies[at + 1] = (byte)kind;
            Length = Bytes.Put(_bodies, Bytes.Put64(_bodies, at + 2, time), summary, 0, length);
        }
    }

    public void Flush(HubSession session)
    {
        for (int at = 0; at < Length; at += 1 + _bodies[at])
        {
            session.Send(PacketType.Summary, Bytes.Put(session.Body, 0, _bodies, at + 1, _bodies[at]));
        }

        Length = 0;
    }
}
