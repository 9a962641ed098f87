using System;
using SailNode.Dsp;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Firmware.Link.Requests;

/// <summary>Raw samples for the hub. It exists only for as long as the hub keeps asking.</summary>
public sealed class SampleStreamer : ISampleSink
{
    public const int SampleBytes = 12;
    public const int SamplesAt = 8;

    /// <summary>Accelerations are halved, so that ±16 g fits 16 bits.</summary>
    public const int AccelerationShift = 1;

    private const int Capacity = 85;
    private const int FewestInPacket = 8;
    private const int MostInPacket = (Packet.MaxBodyBytes - SamplesAt) / SampleBytes;

    private readonly byte[] _samples = new byte[Capacity * SampleBytes];
    private readonly IClock _motionClock;
    private long _first;
    private int _count;

    internal SampleStreamer(IClock motionClock)
    {
        _motionClock = motionClock;
        _first = long.MinValue;
        Interrupt();
    }

    internal long EndsAt { get; set; }

    /// <summary>While a wearer teaches, their gestures must not move the robot.</summary>
    internal bool MutesCommands { get; set; }

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_count == Capacity)
        {
            Interrupt();
        }

        int at = _count++ * SampleBytes;
        Put(at, ax >> AccelerationShift);
        Put(at + 2, ay >> AccelerationShift);
        Put(at + 4, az >> AccelerationShift);
        Put(at + 6, gx);
        Put(at + 8, gy);
        Put(at + 10, gz);
    }

    /// <summary>A jump in the numbering shows the hub the gap.</summary>
    public void Interrupt()
    {
        long byClock = _motionClock.Milliseconds / (1000 / Units.SamplesPerSecond);
        _first = byClock > _first + _count ? byClock : _first + _count + 1;
        _count = 0;
    }

    internal void Flush(HubSession session)
    {
        while (_count >= FewestInPacket)
        {
            int count = IntMath.Min(_count, MostInPacket);
            Bytes.Put64(session.Body, 0, _first);
            session.Send(PacketType.Samples, Bytes.Put(session.Body, SamplesAt, _samples, 0, count * SampleBytes));
            _first += count;
            _count -= count;
            Array.Copy(_samples, count * SampleBytes, _samples, 0, _count * SampleBytes);
        }
    }

    private void Put(int at, int value)
    {
        value = value > short.MaxValue ? short.MaxValue : value;
        _samples[at] = (byte)value;
        _samples[at + 1] = (byte)(value >> 8);
    }
}
