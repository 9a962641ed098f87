namespace SailNode.Drivers;

/// <summary>InvenSense MPU-6050, MPU-6500, MPU-9250, MPU-9255 and MPU-6886, and the clones sold as MPU-6050.</summary>
internal sealed class Mpu : Imu
{
    private const int RateDivider = 0x19;
    private const int Config = 0x1A;
    private const int GyroConfig = 0x1B;
    private const int AccelConfig = 0x1C;
    private const int AccelFilter = 0x1D;
    private const int FifoChannels = 0x23;
    private const int SignalPathReset = 0x68;
    private const int UserControl = 0x6A;
    private const int Power1 = 0x6B;
    private const int Power2 = 0x6C;
    private const int Interface6886 = 0x70;
    private const int FifoCount = 0x72;
    private const int FifoData = 0x74;
    private const int WhoAmI = 0x75;

    private const int Id6050 = 0x68;
    private const int Id6886 = 0x19;
    private const int DivideTo100Hz = 9;
    private const int LowPass42Hz = 0x03;
    private const int WidestRange = 0x18;
    private const int I2cOff = 0x10;
    private const int I2cOff6886 = 0x40;
    private const int FifoOn = 0x40;
    private const int FifoReset = 0x04;
    private const int BareFrameBytes = 12;
    private const int TemperatureBytes = 2;

    private readonly int _id;
    private readonly int _frameBytes;
    private readonly int _fullBytes;
    private readonly int _i2cOff;

    private Mpu(string name, RegisterPort port, int id, int frameBytes, int fifoFrames)
        : base(name, port, WhoAmI, id, new FrameFormat(frameBytes, 0, frameBytes - 6) { IsBigEndian = true, MilliHertz = 100_000, TurnStepMicroDegrees = 60_976 })
    {
        _id = id;
        _frameBytes = frameBytes;
        _fullBytes = fifoFrames * frameBytes;
        _i2cOff = port.IsSpi && id != Id6886 ? I2cOff : 0;
    }

    public static Imu? Identify(RegisterPort port)
    {
        int id = port.Read(WhoAmI);
        return id switch
        {
            Id6050 => new Mpu("MPU-6050", port, id, BareFrameBytes, 85),
            0x70 => new Mpu("MPU-6500", port, id, BareFrameBytes, 42),
            0x71 => new Mpu("MPU-9250", port, id, BareFrameBytes, 42),
            0x73 => new Mpu("MPU-9255", port, id, BareFrameBytes, 42),
            0x72 or 0x98 => new Mpu("MPU-6050 clone", port, id, BareFrameBytes, 42),
            Id6886 => new Mpu("MPU-6886", port, id, BareFrameBytes + TemperatureBytes, 72),
            _ => null,
        };
    }

    private protected override int StartStep(int step)
    {
        switch (step)
        {
            case 0:
                Port.Write(Power1, 0x80);
                return 100;
            case 1 when _id == Id6886:
                if (Port.IsSpi)
                {
                    Port.Write(Interface6886, I2cOff6886);
                }

                return 10;
            case 1:
                Port.Write(UserControl, _i2cOff);
                Port.Write(SignalPathReset, 0x07);
                return 100;
            case 2:
                Port.Write(Power1, 0x01);
                Port.Write(Power2, 0x00);
                return 10;
            case 3:
                Configure();
                return 100;
            default:
                return Started;
        }
    }

    private protected override bool HasSettings() => Port.Read(RateDivider) == DivideTo100Hz;

    private protected override void ResetFifo()
    {
        // The MPU-6050 resets its FIFO only while the FIFO is off.
        Port.Write(UserControl, _i2cOff);
        Port.Write(UserControl, _i2cOff | FifoReset);
        Port.Write(UserControl, _i2cOff | FifoOn);
    }

    private protected override int ReadFifo()
    {
        byte[] burst = Burst;
        if (!Port.TryRead(FifoCount, burst, 2))
        {
            return 0;
        }

        int bytes = (burst[0] << 8) | burst[1];
        if (bytes > MaxFrames * BareFrameBytes || bytes % _frameBytes != 0)
        {
            bytes = Recount();
        }

        return bytes != 0 && Port.TryRead(FifoData, burst, bytes) ? bytes / _frameBytes : 0;
    }

    /// <summary>Takes a second look at a large or uneven count, which may have caught the chip writing a frame.</summary>
    private int Recount()
    {
        int bytes = Port.TryRead(FifoCount, Burst, 2) ? (Burst[0] << 8) | Burst[1] : 0;
        if (bytes >= _fullBytes)
        {
            return Fail(SensorFault.Overflow);
        }

        if (bytes % _frameBytes != 0)
        {
            return Fail(SensorFault.PartialFrame);
        }

        return bytes > MaxFrames * _frameBytes ? MaxFrames * _frameBytes : bytes;
    }

    private void Configure()
    {
        Port.Write(Config, LowPass42Hz);
        Port.Write(RateDivider, DivideTo100Hz);
        Port.Write(GyroConfig, WidestRange);
        Port.Write(AccelConfig, WidestRange);
        if (_id != Id6050)
        {
            Port.Write(AccelFilter, LowPass42Hz);
        }

        Port.Write(FifoChannels, _id == Id6886 ? 0x18 : 0x78);
    }
}
