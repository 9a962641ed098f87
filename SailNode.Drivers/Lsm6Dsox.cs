using System;

namespace SailNode.Drivers;

/// <summary>LSM6DSOX, whose FIFO holds tagged entries. A frame is a gyro entry and an accelerometer entry, put in that order.</summary>
internal sealed class Lsm6Dsox : Lsm6
{
    private const int BatchRates = 0x09;
    private const int Control9 = 0x18;
    private const int FifoData = 0x78;

    private const int Both104Hz = 0x44;
    private const int Continuous = 0x06;
    private const int I3cOff = 0xE2;
    private const int Overrun = 0x48;
    private const int EntryBytes = 7;
    private const int GyroTag = 1;
    private const int AccelTag = 2;

    // One odd count means that the other half of a pair is on its way; a run of them, that it was lost.
    private const int MaxOddCounts = 8;

    private readonly byte[] _entry = new byte[EntryBytes];
    private int _oddCounts;

    public Lsm6Dsox(RegisterPort port, int id)
        : base("LSM6DSOX", port, id, new FrameFormat(2 * EntryBytes, EntryBytes + 1, 1))
    {
    }

    private protected override void ResetFifo()
    {
        _oddCounts = 0;
        Port.Write(Control9, I3cOff);
        Port.Write(FifoMode, Bypass);
        Port.Write(BatchRates, Both104Hz);

        // Reading the status clears an overrun that is still latched.
        Port.TryRead(FifoStatus, Burst, 2);
        Port.Write(FifoMode, Continuous);
    }

    private protected override int ReadFifo()
    {
        byte[] status = Burst;
        if (!Port.TryRead(FifoStatus, status, 2))
        {
            return 0;
        }

        if ((status[1] & Overrun) != 0)
        {
            return Fail(SensorFault.Overflow);
        }

        int entries = status[0] | ((status[1] & 0x03) << 8);
        _oddCounts = (_oddCounts + 1) * (entries & 1);
        if (_oddCounts > MaxOddCounts)
        {
            return Fail(SensorFault.PartialFrame);
        }

        int frames = entries > 2 * MaxFrames ? MaxFrames : entries >> 1;
        int bytes = frames * 2 * EntryBytes;
        if (frames == 0 || !Port.TryRead(FifoData, Burst, bytes))
        {
            return 0;
        }

        return TryOrderPairs(Burst, bytes) ? frames : Fail(SensorFault.PartialFrame);
    }

    private bool TryOrderPairs(byte[] entries, int bytes)
    {
        for (int at = 0; at < bytes; at += 2 * EntryBytes)
        {
            int tags = ((entries[at] & 0xF8) << 2) | (entries[at + EntryBytes] >> 3);
            if (tags == ((AccelTag << 5) | GyroTag))
            {
                Array.Copy(entries, at, _entry, 0, EntryBytes);
                Array.Copy(entries, at + EntryBytes, entries, at, EntryBytes);
                Array.Copy(_entry, 0, entries, at + EntryBytes, EntryBytes);
            }
            else if (tags != ((GyroTag << 5) | AccelTag))
            {
                return false;
            }
        }

        return true;
    }
}
