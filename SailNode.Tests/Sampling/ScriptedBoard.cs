using System;
using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Sampling;

namespace SailNode.Tests.Sampling;

/// <summary>A sampler on the least of an MPU-6050 that it needs, small enough to run on nanoCLR.</summary>
internal sealed class ScriptedBoard : IRegisterBus, IClock, ISampleSink, IHeap
{
    private const int FrameBytes = 12;

    private readonly byte[] _registers = new byte[128];
    private long _framesTaken;

    public ScriptedBoard(int id, Mounting mounting, long milliseconds)
    {
        _registers[0x75] = (byte)id;
        Milliseconds = milliseconds;
        Sampler = new Sampler(new ImuFinder(this, null), this, this, mounting, 50);
    }

    public Sampler Sampler { get; }

    public long Milliseconds { get; private set; }

    public int Hertz { get; set; } = 100;

    /// <summary>The six words of each frame.</summary>
    public int[] Words { get; set; } = { 0, 0, 2048, 0, 0, 0 };

    /// <summary>Added to the first word for each frame that the chip has taken, modulo 16 frames.</summary>
    public int Ramp { get; set; }

    /// <summary>Flips the lowest bit of each y axis in two frames out of every four.</summary>
    public bool HasNoise { get; set; } = true;

    public BusStatus Status { get; set; }

    public int Writes { get; private set; }

    public int Samples { get; private set; }

    public int Interruptions { get; private set; }

    public int[] Latest { get; } = new int[6];

    /// <summary>The first axis of the sample before the latest.</summary>
    public int Earlier { get; private set; }

    public void Run(int milliseconds)
    {
        for (long end = Milliseconds + milliseconds; Milliseconds < end;)
        {
            Sleep(Sampler.Poll());
        }
    }

    public void Sleep(int milliseconds) => Milliseconds += milliseconds;

    public int MeasureFreeBytes() => 4096;

    public BusStatus Read(int address, int register, byte[] buffer, int count)
    {
        if (address != 0x68 || Status != BusStatus.Ok)
        {
            return address == 0x68 ? Status : BusStatus.Nack;
        }

        int waiting = IntMath.Min((int)((Milliseconds * Hertz / 1000) - _framesTaken) * FrameBytes, 1024);
        _registers[0x72] = (byte)(waiting >> 8);
        _registers[0x73] = (byte)waiting;
        if (register != 0x74)
        {
            Array.Copy(_registers, register, buffer, 0, count);
            return BusStatus.Ok;
        }

        for (int at = 0; at < count; at += FrameBytes)
        {
            WriteFrame(buffer, at, (int)(_framesTaken++ & 15));
        }

        return BusStatus.Ok;
    }

    public BusStatus Write(int address, int register, int value)
    {
        Writes++;
        _registers[register] = (byte)value;
        _framesTaken = register == 0x6A ? Milliseconds * Hertz / 1000 : _framesTaken;
        return Status;
    }

    public void Reset() => Status = BusStatus.Ok;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        Samples++;
        Earlier = Latest[0];
        Array.Copy(new[] { ax, ay, az, gx, gy, gz }, Latest, 6);
    }

    public void Interrupt() => Interruptions++;

    private void WriteFrame(byte[] buffer, int at, int frame)
    {
        for (int axis = 0; axis < 6; axis++)
        {
            int word = (Words[axis] + (axis == 0 ? Ramp * frame : 0)) ^ (HasNoise && axis % 3 == 1 ? (frame >> 1) & 1 : 0);
            buffer[at + (2 * axis)] = (byte)(word >> 8);
            buffer[at + (2 * axis) + 1] = (byte)word;
        }
    }
}
