using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>L3G4200D: a gyro with a FIFO of 32 frames, no reset, and bursts that advance only when the register byte asks.</summary>
internal sealed class SimulatedL3g4200d(SensorOptions options) : SimulatedChip(options.IsAtOtherAddress ? 0x69 : 0x68, options.ClockErrorPercent)
{
    private const int WhoAmI = 0x0F, CtrlReg1 = 0x20, CtrlReg4 = 0x23, CtrlReg5 = 0x24, OutXL = 0x28, OutZH = 0x2D, FifoCtrl = 0x2E, FifoSrc = 0x2F;
    private const int PowerOn = 0x08;

    private static readonly float[] DegreesPerStep = [0.00875f, 0.0175f, 0.070f, 0.070f];

    protected override Transducer Gyro { get; } = new(0.18f, options.GyroBias);

    protected override ByteFifo Fifo { get; } = new(32 * 6);

    protected override double Hertz => IsSet(CtrlReg1, PowerOn) ? 100 << (Registers[CtrlReg1] >> 6) : 0;

    private bool IsFifoOn => IsSet(CtrlReg5, 0x40) && IsSet(FifoCtrl, 0xE0);

    protected override void LoadDefaults()
    {
        Registers[WhoAmI] = 0xD3;
        Registers[CtrlReg1] = 0x07;
    }

    protected override void Measure(Vector3 acceleration, Vector3 turn)
    {
        Gyro.Measure(turn, 1 / DegreesPerStep[(Registers[CtrlReg4] >> 4) & 3]);
        Gyro.CopyTo(Registers.AsSpan(OutXL), isBigEndian: IsSet(CtrlReg4, 0x40));
    }

    protected override void Store() => Fifo.Add(Registers.AsSpan(OutXL, IsFifoOn ? 6 : 0));

    protected override byte ReadRegister(int register) => register switch
    {
        >= OutXL and <= OutZH when IsFifoOn => ReadOldestFrame(register - OutXL),
        FifoSrc => (byte)((Fifo.Count / 6 & 0x1F) | (Fifo.Count == 0 ? 0x20 : 0) | (Fifo.IsFull ? 0x40 : 0)),
        _ => Registers[register],
    };

    protected override void WriteRegister(int register, byte value)
    {
        switch (register)
        {
            case CtrlReg1 when !IsSet(CtrlReg1, PowerOn):
                GyroReadyAt = Now + (250 * Millisecond);
                Gyro.IsFrozen = false;
                break;
            case FifoCtrl when (value & 0xE0) == 0:
                Fifo.Clear();
                break;
            case WhoAmI:
                return;
        }

        Registers[register] = value;
    }

    protected override (int Register, bool Advances) Decode(int command, bool isSpi) =>
        isSpi ? (command & 0x3F, (command & 0x40) != 0) : (command & 0x7F, (command & 0x80) != 0);

    protected override int After(int register) => register == OutZH && IsFifoOn ? OutXL : register + 1;

    /// <summary>A frame leaves the FIFO when its last byte is read.</summary>
    private byte ReadOldestFrame(int index)
    {
        byte value = Fifo.Peek(index);
        if (OutXL + index == OutZH)
        {
            Fifo.Skip(6);
        }

        return value;
    }
}
