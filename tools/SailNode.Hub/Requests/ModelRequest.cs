using System.Security.Cryptography;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Requests;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;
using SailNode.Recordings;

namespace SailNode.Hub.Requests;

/// <summary>Sends a model a few parts ahead of what the node has confirmed, and goes back to there when that stalls.</summary>
internal sealed class ModelRequest(byte[] model, Action<double>? progress, CancellationToken cancellation) : NodeRequest
{
    private const int PartBytes = 200;

    // Four frames fit the 1024 bytes that a node's UART buffers.
    private const int WindowBytes = 4 * PartBytes;
    private const int StallMilliseconds = 200;
    private const int CauseAt = 9;

    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly int _id = RandomNumberGenerator.GetInt32(1, int.MaxValue);
    private int _confirmed;
    private int _sent;
    private long? _progressAt;
    private long _sentAt;

    public Task Done => _done.Task;

    public override bool IsOver => Done.IsCompleted;

    public override void Pump(Peer peer, long now)
    {
        if (cancellation.IsCancellationRequested)
        {
            _done.TrySetCanceled(cancellation);
        }

        // A node gathers one model at a time.
        if (peer.Requests.OfType<ModelRequest>().FirstOrDefault(request => !request.IsOver) != this)
        {
            return;
        }

        if (now - (_progressAt ??= now) > PatienceMilliseconds)
        {
            Abandon(_sent == model.Length ? $"{peer.Name} stopped answering; it has its old model or the new one, whole" : $"{peer.Name} does not answer, and keeps its old model");
            return;
        }

        _sent = now - _sentAt >= StallMilliseconds ? _confirmed : Math.Max(_sent, _confirmed);
        for (; _sent < Math.Min(model.Length, _confirmed + WindowBytes); _sent = Math.Min(model.Length, _sent + PartBytes))
        {
            byte[] body = [.. new byte[ModelTransfer.DataAt], .. model.AsSpan(_sent, Math.Min(PartBytes, model.Length - _sent))];
            Bytes.Put32(body, Bytes.Put32(body, Bytes.Put32(body, 0, _id), model.Length), _sent);
            peer.Send(PacketType.ModelPart, body);
            _sentAt = now;
        }
    }

    public override void Take(Peer peer, PacketType type, byte[] body, long now)
    {
        if (type != PacketType.ModelStatus || body.Length < CauseAt || Bytes.Int32At(body, 0) != _id)
        {
            return;
        }

        int received = Math.Clamp(Bytes.Int32At(body, 4), 0, model.Length);
        if (received != _confirmed)
        {
            // Less than before means that the node has restarted.
            _sent = received < _confirmed ? received : _sent;
            (_confirmed, _progressAt) = (received, now);
            progress?.Invoke((double)received / model.Length);
        }

        if ((TransferState)body[8] == TransferState.Installed)
        {
            _done.TrySetResult();
        }
        else if ((TransferState)body[8] == TransferState.Refused)
        {
            Abandon($"{peer.Name} keeps its old model: {EventIntake.TextOf(body.AsSpan(CauseAt))}");
        }

        Pump(peer, now);
    }

    public override void Abandon(string cause) => _done.TrySetException(new InputException(cause));
}
