namespace SailNode.Emulator.Chips;

/// <summary>LSM6DS3 (ID 0x69) and LSM6DS3TR-C (0x6A): a FIFO of untagged words, whose size is no multiple of a frame.</summary>
internal sealed class SimulatedLsm6Ds3(byte id, SensorOptions options) : SimulatedLsm6(id, options)
{
    private const int FifoCtrl3 = 0x08, FifoStatus3 = 0x3C, FifoDataL = 0x3E, FifoDataH = 0x3F;

    private readonly int _countMask = id == 0x69 ? 0xFFF : 0x7FF;

    protected override ByteFifo Fifo { get; } = new(id == 0x69 ? 8192 : 4096);

    protected override int TornBytes => 4;

    // The counter is one bit too narrow for a full FIFO, which therefore reports 0.
    private int Words => (IsWritingFrame && !Fifo.IsFull ? Math.Max(Fifo.Count - 6, 0) : Fifo.Count) / 2 & _countMask;

    protected override void Store()
    {
        if (!IsContinuous || Registers[FifoModeCtrl] >> 3 != RateCode)
        {
            return;
        }

        Fifo.Add(Registers.AsSpan(GyroOut, IsSet(FifoCtrl3, 0x38) ? 6 : 0));
        Fifo.Add(Registers.AsSpan(AccelOut, IsSet(FifoCtrl3, 0x07) ? 6 : 0));
    }

    protected override byte ReadRegister(int register) => register switch
    {
        FifoDataL or FifoDataH => Fifo.Take(),
        FifoStatus1 => (byte)Words,
        FifoStatus2 => (byte)((Words >> 8) | (Fifo.IsFull ? Fifo.HasOverflowed ? 0x60 : 0x20 : 0) | (Fifo.Count == 0 ? 0x10 : 0)),
        FifoStatus3 => (byte)(Fifo.Taken / 2 % 6),
        _ => base.ReadRegister(register),
    };

    protected override int After(int register) => register == FifoDataH ? FifoDataL : register + 1;
}
