using System.Security.Cryptography;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;

namespace SailNode.Hub.Requests;

/// <summary>The first request starts the test, and the first after its end fetches the result.</summary>
/// <param name="report">Gets the label and the detail of the event to raise.</param>
internal sealed class SelfTestRequest(Action<string, string> report) : NodeRequest
{
    private const int RepeatMilliseconds = 500;

    private readonly byte[] _id = BitConverter.GetBytes(RandomNumberGenerator.GetInt32(1, int.MaxValue));
    private long? _startedAt;
    private long _due;
    private bool _isOver;

    public override bool IsOver => _isOver;

    public override void Pump(Peer peer, long now)
    {
        // Two at once would start each other's test again and again.
        if (_isOver || peer.Requests.OfType<SelfTestRequest>().First() != this)
        {
            return;
        }

        if (now - (_startedAt ??= now) > PatienceMilliseconds)
        {
            Finish("failed", "the node did not answer");
        }
        else if (now >= _due)
        {
            _due = now + RepeatMilliseconds;
            peer.Send(PacketType.SelfTest, _id);
        }
    }

    public override void Take(Peer peer, PacketType type, byte[] body, long now)
    {
        if (!_isOver && type == PacketType.SelfTestResult && body.AsSpan().StartsWith(_id))
        {
            Finish("done", EventIntake.TextOf(body.AsSpan(_id.Length)));
        }
    }

    private void Finish(string label, string detail)
    {
        report(label, detail);
        _isOver = true;
    }
}
