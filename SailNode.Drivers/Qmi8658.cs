namespace SailNode.Drivers;

/// <summary>QST QMI8658. It discards samples while its FIFO is being read, which shows as a lower measured rate.</summary>
internal sealed class Qmi8658 : Imu
{
    private const int WhoAmI = 0x00;
    private const int Interface = 0x02;
    private const int AccelControl = 0x03;
    private const int GyroControl = 0x04;
    private const int LowPass = 0x06;
    private const int Enable = 0x08;
    private const int Handshake = 0x09;
    private const int Command = 0x0A;
    private const int FifoControl = 0x14;
    private const int FifoCount = 0x15;
    private const int FifoData = 0x17;
    private const int CommandStatus = 0x2D;
    private const int ResetResult = 0x4D;
    private const int Reset = 0x60;

    private const int Id = 0x05;
    private const int IncrementLittleEndian = 0x40;
    private const int Accel112Hz16G = 0x36;
    private const int Gyro112Hz2048 = 0x76;
    private const int Stream128Frames = 0x0E;
    private const int FullOrOverflowed = 0xA0;
    private const int EmptyFifo = 0x04;
    private const int OpenFifo = 0x05;
    private const int Done = 0x80;
    private const int FrameBytes = 12;
    private const int MaxHandshakeReads = 100;

    private Qmi8658(RegisterPort port)
        : base("QMI8658", port, WhoAmI, Id, new FrameFormat(FrameBytes, 0, 6) { MilliHertz = 112_100, TurnStepMicroDegrees = 62_500 })
    {
    }

    public static Imu? Identify(RegisterPort port) => port.Read(WhoAmI) == Id ? new Qmi8658(port) : null;

    private protected override int StartStep(int step)
    {
        switch (step)
        {
            case 0:
                Port.Write(Reset, 0xB0);
                return 20;
            case 1:
                if (Port.Read(ResetResult) != Done)
                {
                    return NotYet;
                }

                Configure();
                return 180;
            default:
                return Started;
        }
    }

    private protected override bool HasSettings() => Port.Read(GyroControl) == Gyro112Hz2048;

    private protected override void ResetFifo()
    {
        Port.Write(FifoControl, Stream128Frames);
        Run(EmptyFifo);
    }

    private protected override int ReadFifo()
    {
        // The count can catch the chip in the middle of writing a frame, so an uneven one gets a second look.
        int bytes = CountBytes();
        if (bytes % FrameBytes != 0 && (bytes = CountBytes()) % FrameBytes != 0)
        {
            return Fail(SensorFault.PartialFrame);
        }

        if (bytes == 0)
        {
            return 0;
        }

        int frames = bytes > MaxFrames * FrameBytes ? MaxFrames : bytes / FrameBytes;
        Run(OpenFifo);
        Port.TryRead(FifoData, Burst, frames * FrameBytes);
        Port.Write(FifoControl, Stream128Frames);
        return Port.Fault == SensorFault.None ? frames : 0;
    }

    private int CountBytes()
    {
        byte[] count = Burst;
        if (!Port.TryRead(FifoCount, count, 2))
        {
            return 0;
        }

        return (count[1] & FullOrOverflowed) != 0 ? Fail(SensorFault.Overflow) : 2 * (count[0] | ((count[1] & 0x03) << 8));
    }

    private void Configure()
    {
        Port.Write(Interface, IncrementLittleEndian);
        Port.Write(Handshake, 0x80);
        Port.Write(AccelControl, Accel112Hz16G);
        Port.Write(GyroControl, Gyro112Hz2048);

        // The widest filter, 15 Hz, would flatten the impact of a fall.
        Port.Write(LowPass, 0x00);
        Port.Write(Enable, 0x03);
    }

    private void Run(int command)
    {
        Port.Write(Command, command);
        Await(Done);
        Port.Write(Command, 0x00);
        Await(0);
    }

    private void Await(int done)
    {
        for (int reads = 0; (Port.Read(CommandStatus) & Done) != done && Port.Fault == SensorFault.None; reads++)
        {
            if (reads == MaxHandshakeReads)
            {
                Fail(SensorFault.Frozen);
            }
        }
    }
}
