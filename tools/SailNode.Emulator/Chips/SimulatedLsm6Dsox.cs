using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>LSM6DSOX: a FIFO of tagged entries, in which the two sensors of one sample come in either order.</summary>
internal sealed class SimulatedLsm6Dsox(SensorOptions options) : SimulatedLsm6(0x6C, options)
{
    private const int FifoCtrl3 = 0x09, FifoTag = 0x78, FifoDataEnd = 0x7E;
    private const int EntryBytes = 7;

    private int _slot;

    protected override ByteFifo Fifo { get; } = new(512 * EntryBytes);

    protected override int TornBytes => EntryBytes;

    private int Entries => Math.Max((Fifo.Count / EntryBytes) - (IsWritingFrame ? 1 : 0), 0);

    protected override void Store()
    {
        _slot = (_slot + 1) % 28;
        bool isGyroFirst = _slot % 7 != 0;
        StoreEntry(isGyroFirst);
        StoreEntry(!isGyroFirst);
    }

    protected override byte ReadRegister(int register)
    {
        switch (register)
        {
            case >= FifoTag and <= FifoDataEnd:
                return Fifo.Take();
            case FifoStatus1:
                return (byte)Entries;
            case FifoStatus2:
                int flags = (Fifo.IsFull ? 0x20 : 0) | (Fifo.HasOverflowed ? 0x48 : 0);
                Fifo.HasOverflowed = false;
                return (byte)(flags | (Entries >> 8));
            default:
                return base.ReadRegister(register);
        }
    }

    protected override int After(int register) => register == FifoDataEnd ? FifoTag : register + 1;

    private void StoreEntry(bool isGyro)
    {
        if (IsContinuous && (isGyro ? Registers[FifoCtrl3] >> 4 : Registers[FifoCtrl3] & 0x0F) == RateCode)
        {
            int tag = ((isGyro ? 1 : 2) << 3) | ((_slot & 3) << 1);
            Fifo.Add([(byte)(tag | (BitOperations.PopCount((uint)tag) & 1))]);
            Fifo.Add(Registers.AsSpan(isGyro ? GyroOut : AccelOut, 6));
        }
    }
}
