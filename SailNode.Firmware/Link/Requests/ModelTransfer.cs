using System;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Link.Requests;

/// <summary>Gathers a model in memory, part by part. Nothing changes on the node until it is whole and has been checked.</summary>
public sealed class ModelTransfer
{
    public const int DataAt = 12;

    private const int MaxModelBytes = 128 * 1024;

    private byte[]? _model;
    private int _received;
    private TransferState _state;
    private string _cause = "";

    internal ModelTransfer(byte[] firstPart)
    {
        Id = Bytes.Int32At(firstPart, 0);
        int length = Bytes.Int32At(firstPart, 4);
        if (length <= 0 || length > MaxModelBytes)
        {
            Refuse("the model is too large for a node");
            return;
        }

        try
        {
            _model = new byte[length];
        }
        catch (OutOfMemoryException)
        {
            RefuseForMemory();
        }
    }

    internal int Id { get; }

    internal static bool IsPart(byte[] body) => body.Length > DataAt;

    /// <returns>Whether this part completed the model and it is now in use.</returns>
    internal bool Take(byte[] part, INodeHost host)
    {
        int count = part.Length - DataAt;
        if (_model == null || Bytes.Int32At(part, 8) != _received || count > _model.Length - _received)
        {
            return false;
        }

        _received = Bytes.Put(_model, _received, part, DataAt, count);
        if (_received == _model.Length)
        {
            Install(_model, host);
        }

        return _state == TransferState.Installed;
    }

    internal void SendStatus(HubSession session)
    {
        byte[] body = session.Body;
        Bytes.Put32(body, 0, Id);
        Bytes.Put32(body, 4, _received);
        body[8] = (byte)_state;
        session.Send(PacketType.ModelStatus, Bytes.PutAscii(body, 9, _cause));
    }

    private void Install(byte[] model, INodeHost host)
    {
        _model = null;
        try
        {
            host.Install(model);
            _state = TransferState.Installed;
        }
        catch (ModelException error)
        {
            Refuse(error.Message);
        }
        catch (OutOfMemoryException)
        {
            RefuseForMemory();
        }
    }

    private void RefuseForMemory() => Refuse("the node has too little free memory for the model; flash it instead");

    private void Refuse(string cause)
    {
        _state = TransferState.Refused;
        _cause = cause;
    }
}
