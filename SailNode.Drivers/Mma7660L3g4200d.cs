using System;

namespace SailNode.Drivers;

/// <summary>
/// An L3G4200D gyro, whose FIFO is the clock, with an MMA7660FC accelerometer, which has none: each drain reads the
/// accelerometer once and puts that reading in all its frames. The axes of the two must be parallel.
/// </summary>
internal sealed class Mma7660L3g4200d : Imu
{
    public const int AccelerometerAddress = 0x4C;

    private const int WhoAmI = 0x0F;
    private const int GyroControl1 = 0x20;
    private const int GyroControl2 = 0x21;
    private const int GyroControl3 = 0x22;
    private const int GyroControl4 = 0x23;
    private const int GyroControl5 = 0x24;
    private const int GyroData = 0x28;
    private const int FifoControl = 0x2E;
    private const int FifoStatus = 0x2F;
    private const int AccelData = 0x00;
    private const int AccelMode = 0x07;
    private const int AccelRate = 0x08;

    private const int Id = 0xD3;
    private const int On100Hz = 0x1F;
    private const int Overrun = 0x40;
    private const int Active = 0x01;
    private const int ReadClashed = 0x40;
    private const int MaxAccelReads = 3;
    private const int AxesBytes = 6;

    // One count of the accelerometer is 1 / 21.33 g.
    private const int StepsPerCount = 96;

    private readonly RegisterPort _accelerometer;
    private readonly int _gyroBurst;
    private readonly byte[] _turns = new byte[MaxFrames * AxesBytes];
    private readonly byte[] _acceleration = new byte[AxesBytes];
    private readonly byte[] _accelRegisters = new byte[AccelMode + 1];

    private Mma7660L3g4200d(RegisterPort gyro, RegisterPort accelerometer)
        : base("MMA7660FC + L3G4200D", gyro, WhoAmI, Id, new FrameFormat(2 * AxesBytes, 0, AxesBytes)
        {
            MilliHertz = 100_000,
            TurnStepMicroDegrees = 70_000,
            MaxBiasDegrees = 80,
            AccelerationSpread = 256,
            TurnSpread = 32,
            FrozenTurnFrames = 5,
            IsAccelerationCoarse = true,
        })
    {
        _accelerometer = accelerometer;

        // Without this bit a burst repeats one byte.
        _gyroBurst = GyroData | (gyro.IsSpi ? 0x40 : 0x80);
    }

    public override int MaxDrainMilliseconds => 20;

    /// <summary>The accelerometer has no ID: it is taken for one if it answers at its address beside the gyro.</summary>
    public static Imu? Identify(RegisterPort gyro, RegisterPort? accelerometer) =>
        gyro.Read(WhoAmI) == Id && accelerometer != null && accelerometer.Read(AccelMode) >= 0 ? new Mma7660L3g4200d(gyro, accelerometer) : null;

    private protected override int StartStep(int step)
    {
        switch (step)
        {
            case 0:
                Port.Write(GyroControl1, 0x07);
                WriteAccelerometer(AccelMode, 0x00);
                return 10;
            case 1:
                // Neither chip has a reset, so every setting is written.
                Port.Write(GyroControl2, 0x00);
                Port.Write(GyroControl3, 0x00);
                Port.Write(GyroControl4, 0x20);
                Port.Write(GyroControl5, 0x40);
                Port.Write(GyroControl1, On100Hz);
                WriteAccelerometer(AccelRate, 0x00);
                WriteAccelerometer(AccelMode, Active);
                return 300;
            default:
                return Started;
        }
    }

    private protected override bool HasSettings() => Port.Read(GyroControl1) == On100Hz;

    private protected override void ResetFifo()
    {
        Port.Write(FifoControl, 0x00);
        Port.Write(FifoControl, 0x40);
    }

    private protected override int ReadFifo()
    {
        int status = Port.Read(FifoStatus);
        if ((status & Overrun) != 0)
        {
            return Fail(SensorFault.Overflow);
        }

        int frames = (status & 0x1F) > MaxFrames ? MaxFrames : status & 0x1F;
        if (frames == 0 || !Port.TryRead(_gyroBurst, _turns, frames * AxesBytes) || !TryReadAcceleration())
        {
            return 0;
        }

        for (int at = 0; at < frames * AxesBytes; at += AxesBytes)
        {
            Array.Copy(_acceleration, 0, Burst, 2 * at, AxesBytes);
            Array.Copy(_turns, at, Burst, (2 * at) + AxesBytes, AxesBytes);
        }

        return frames;
    }

    private bool TryReadAcceleration()
    {
        byte[] registers = _accelRegisters;
        for (int reads = 0; reads < MaxAccelReads; reads++)
        {
            // The burst runs on to the mode, since a chip that fell back to standby still gives its last reading.
            if (!_accelerometer.TryRead(AccelData, registers, AccelMode + 1))
            {
                TakeAccelerometerFault();
                return false;
            }

            if ((registers[AccelMode] & Active) == 0)
            {
                Fail(SensorFault.ChipReset);
                return false;
            }

            if (((registers[0] | registers[1] | registers[2]) & ReadClashed) == 0)
            {
                Widen(registers, _acceleration);
                return true;
            }
        }

        Fail(SensorFault.PartialFrame);
        return false;
    }

    private static void Widen(byte[] counts, byte[] words)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            int steps = ((counts[axis] & 0x1F) - (counts[axis] & 0x20)) * StepsPerCount;
            words[2 * axis] = (byte)steps;
            words[(2 * axis) + 1] = (byte)(steps >> 8);
        }
    }

    private void WriteAccelerometer(int register, int value)
    {
        if (Port.Fault == SensorFault.None)
        {
            _accelerometer.Write(register, value);
            TakeAccelerometerFault();
        }
    }

    private void TakeAccelerometerFault()
    {
        Port.Fault = _accelerometer.Fault;
        _accelerometer.Fault = SensorFault.None;
    }
}
