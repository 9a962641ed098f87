namespace SailNode.Drivers;

/// <summary>What the chips of ST's LSM6 family share: everything but the FIFO.</summary>
internal abstract class Lsm6 : Imu
{
    private protected const int FifoMode = 0x0A;
    private protected const int FifoStatus = 0x3A;
    private protected const int Bypass = 0x00;

    private const int WhoAmI = 0x0F;
    private const int AccelControl = 0x10;
    private const int GyroControl = 0x11;
    private const int Control3 = 0x12;
    private const int Control4 = 0x13;

    private const int SoftReset = 0x01;
    private const int BlockUpdateAndIncrement = 0x44;
    private const int Accel104Hz16G = 0x44;
    private const int Gyro104Hz2000 = 0x4C;
    private const int I2cOff = 0x04;
    private const int Id6Ds3 = 0x69;

    private readonly bool _hasAnalogueFilter;

    private protected Lsm6(string name, RegisterPort port, int id, FrameFormat format)
        : base(name, port, WhoAmI, id, format)
    {
        format.MilliHertz = 104_000;
        format.TurnStepMicroDegrees = 70_000;
        _hasAnalogueFilter = id == Id6Ds3;
    }

    public static Imu? Identify(RegisterPort port)
    {
        int id = port.Read(WhoAmI);
        return id switch
        {
            Id6Ds3 => new Lsm6Ds3("LSM6DS3", port, id, 0x0F),
            0x6A => new Lsm6Ds3("LSM6DS3TR-C", port, id, 0x07),
            0x6C => new Lsm6Dsox(port, id),
            _ => null,
        };
    }

    private protected override int StartStep(int step)
    {
        switch (step)
        {
            case 0:
                Port.Write(Control3, SoftReset);
                return 20;
            case 1:
                if ((Port.Read(Control3) & SoftReset) != 0)
                {
                    return NotYet;
                }

                Configure();
                return 100;
            default:
                return Started;
        }
    }

    private protected override bool HasSettings() => Port.Read(GyroControl) == Gyro104Hz2000;

    private void Configure()
    {
        // The first LSM6DS3 is told to filter at 50 Hz; the later chips filter at half their rate by default.
        Port.Write(Control3, BlockUpdateAndIncrement);
        Port.Write(Control4, (Port.IsSpi ? I2cOff : 0) | (_hasAnalogueFilter ? 0x80 : 0));
        Port.Write(AccelControl, Accel104Hz16G | (_hasAnalogueFilter ? 0x03 : 0));
        Port.Write(GyroControl, Gyro104Hz2000);
    }
}
