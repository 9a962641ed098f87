using System.Buffers.Binary;
using System.Numerics;
using SailNode.Dsp;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Requests;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;
using SailNode.Recordings;

namespace SailNode.Hub.Requests;

/// <summary>Keeps a node streaming, on a lease, so that a hub which dies does not leave it draining its battery.</summary>
internal sealed class StreamRequest(bool mutesCommands) : NodeRequest
{
    private const int RenewMilliseconds = 500;
    private const byte LeaseSeconds = 5;

    private long _due;
    private bool _isOver;

    public Subscription<Sample[]> Samples { get; } = new(1 << 12);

    public override bool IsOver => _isOver;

    private bool MutesCommands => mutesCommands;

    public override void Pump(Peer peer, long now)
    {
        _isOver = Samples.IsDisposed;
        if (_isOver || now >= _due)
        {
            _due = now + RenewMilliseconds;
            StreamRequest[] wanted = [.. peer.Requests.OfType<StreamRequest>().Where(request => !request.Samples.IsDisposed)];
            peer.Send(PacketType.Stream, [wanted.Length > 0 ? LeaseSeconds : (byte)0, (byte)(wanted.Any(request => request.MutesCommands) ? 1 : 0)]);
        }
    }

    public override void Take(Peer peer, PacketType type, byte[] body, long now)
    {
        if (type == PacketType.Samples && body.Length >= SampleStreamer.SamplesAt + SampleStreamer.SampleBytes)
        {
            long first = Bytes.Int64At(body, 0);
            Samples.Add([.. Enumerable.Range(0, (body.Length - SampleStreamer.SamplesAt) / SampleStreamer.SampleBytes).Select(i => Read(body, i, first))]);
        }
    }

    public override void Abandon(string cause) => Samples.Dispose();

    private static Sample Read(byte[] body, int index, long first)
    {
        int at = SampleStreamer.SamplesAt + (index * SampleStreamer.SampleBytes);
        float Axis(int axis) => BinaryPrimitives.ReadInt16LittleEndian(body.AsSpan(at + (2 * axis)));
        return new Sample(
            (double)(first + index) / Units.SamplesPerSecond,
            new Vector3(Axis(0), Axis(1), Axis(2)) / (Units.OneG >> SampleStreamer.AccelerationShift),
            new Vector3(Axis(3), Axis(4), Axis(5)) / Units.OneDegreePerSecond,
            "");
    }
}
