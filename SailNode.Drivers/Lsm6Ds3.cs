namespace SailNode.Drivers;

/// <summary>LSM6DS3 and LSM6DS3TR-C, whose FIFO holds bare words: three of the gyro, then three of the accelerometer.</summary>
internal sealed class Lsm6Ds3 : Lsm6
{
    private const int FifoDecimation = 0x08;
    private const int FifoData = 0x3E;

    private const int BothUndecimated = 0x09;
    private const int Continuous104Hz = 0x26;
    private const int OverrunOrFull = 0x60;
    private const int FrameWords = 6;

    private readonly int _countHighBits;

    public Lsm6Ds3(string name, RegisterPort port, int id, int countHighBits)
        : base(name, port, id, new FrameFormat(2 * FrameWords, 6, 0))
    {
        _countHighBits = countHighBits;
    }

    private protected override void ResetFifo()
    {
        Port.Write(FifoMode, Bypass);
        Port.Write(FifoDecimation, BothUndecimated);
        Port.Write(FifoMode, Continuous104Hz);
    }

    private protected override int ReadFifo()
    {
        byte[] status = Burst;
        if (!Port.TryRead(FifoStatus, status, 4))
        {
            return 0;
        }

        if ((status[1] & OverrunOrFull) != 0)
        {
            return Fail(SensorFault.Overflow);
        }

        int frames = (status[0] | ((status[1] & _countHighBits) << 8)) / FrameWords;
        if (frames == 0)
        {
            return 0;
        }

        // The last two status bytes give the next word's place in its frame.
        if ((status[2] | (status[3] & 0x03)) != 0)
        {
            return Fail(SensorFault.PartialFrame);
        }

        if (frames > MaxFrames)
        {
            frames = MaxFrames;
        }

        return Port.TryRead(FifoData, Burst, frames * 2 * FrameWords) ? frames : 0;
    }
}
