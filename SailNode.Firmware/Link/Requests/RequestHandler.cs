using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Firmware.Link.Requests;

/// <summary>Does what the hub asks. The hub repeats a request until it is answered, so each may come more than once.</summary>
internal sealed class RequestHandler
{
    private const int ForgetAfterMilliseconds = 30_000;

    private readonly HubSession _session;
    private readonly IClock _motionClock;
    private ModelTransfer? _transfer;
    private long _lastRequestAt;
    private int _selfTestId;

    public RequestHandler(HubSession session, IClock motionClock)
    {
        _session = session;
        _motionClock = motionClock;
    }

    public SampleStreamer? Stream { get; private set; }

    /// <returns>Whether the node's models have changed.</returns>
    public bool Handle(PacketType type, byte[] body, INodeHost host, long now)
    {
        if (type == PacketType.Stream && body.Length >= 2)
        {
            Stream ??= new SampleStreamer(_motionClock);
            Stream.EndsAt = now + (1000 * body[0]);
            Stream.MutesCommands = body[1] != 0;
        }
        else if (type == PacketType.SelfTest && body.Length >= 4)
        {
            AnswerSelfTest(Bytes.Int32At(body, 0), host.SelfTest);
        }
        else if (type == PacketType.ModelPart && ModelTransfer.IsPart(body))
        {
            _lastRequestAt = now;
            return TakeModelPart(body, host);
        }

        return false;
    }

    public void FlushStream(long now)
    {
        if (Stream != null)
        {
            Stream.Flush(_session);
            Stream = now < Stream.EndsAt ? Stream : null;
        }
    }

    /// <summary>Frees the memory of a transfer that the hub has finished or given up.</summary>
    public void Tidy(long now)
    {
        if (now - _lastRequestAt > ForgetAfterMilliseconds)
        {
            _transfer = null;
        }
    }

    private bool TakeModelPart(byte[] body, INodeHost host)
    {
        if (_transfer == null || _transfer.Id != Bytes.Int32At(body, 0))
        {
            // Dropped first, so that the two buffers need not fit at once.
            _transfer = null;
            _transfer = new ModelTransfer(body);
        }

        bool isInstalled = _transfer.Take(body, host);
        _transfer.SendStatus(_session);
        return isInstalled;
    }

    private void AnswerSelfTest(int id, SelfTest? test)
    {
        if (test == null || test.IsRunning)
        {
            return;
        }

        if (id != _selfTestId)
        {
            _selfTestId = id;
            test.Begin();
            return;
        }

        _session.Send(PacketType.SelfTestResult, Bytes.PutAscii(_session.Body, Bytes.Put32(_session.Body, 0, id), test.Describe()));
    }
}
