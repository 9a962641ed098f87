using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>The InvenSense family, told apart by ID. A clone behaves as an MPU-6500.</summary>
internal sealed class SimulatedMpu(byte id, SensorOptions options) : SimulatedChip(options.IsAtOtherAddress ? 0x69 : 0x68, options.ClockErrorPercent)
{
    private const int SmplrtDiv = 0x19, Config = 0x1A, GyroConfig = 0x1B, AccelConfig = 0x1C, FifoEn = 0x23, IntEnable = 0x38, IntStatus = 0x3A;
    private const int AccelOut = 0x3B, TempOut = 0x41, GyroOut = 0x43, UserCtrl = 0x6A, PwrMgmt1 = 0x6B, PwrMgmt2 = 0x6C;
    private const int FifoCountH = 0x72, FifoCountL = 0x73, FifoRw = 0x74, WhoAmI = 0x75;
    private const int Sleep = 0x40, FifoOn = 0x40;

    private readonly bool _is6050 = id == 0x68;
    private readonly bool _is6886 = id == 0x19;

    protected override Transducer Accelerometer { get; } = new(id == 0x19 ? 0.0008f : 0.003f);

    protected override Transducer Gyro { get; } = new(id == 0x19 ? 0.03f : 0.05f, options.GyroBias);

    protected override ByteFifo Fifo { get; } = new(id is 0x68 or 0x19 ? 1024 : 512);

    protected override double Hertz
    {
        get
        {
            bool isFiltered = (Registers[Config] & 7) is >= 1 and <= 6 && (_is6050 || !IsSet(GyroConfig, 3));
            double divider = isFiltered || _is6050 ? 1 + Registers[SmplrtDiv] : 1;
            return IsSet(PwrMgmt1, Sleep) ? 0 : (isFiltered ? 1000 : 8000) / divider;
        }
    }

    protected override void LoadDefaults()
    {
        // 0x0F holds a factory trim. This one is the L3G4200D's ID, which lives at that register and address.
        Registers[0x0F] = 0xD3;
        Registers[WhoAmI] = id;
        Registers[PwrMgmt1] = (byte)(_is6050 ? 0x40 : _is6886 ? 0x41 : 0x01);
        GyroReadyAt = Now + (80 * Millisecond);
    }

    protected override void Measure(Vector3 acceleration, Vector3 turn)
    {
        Accelerometer.Measure(IsSet(PwrMgmt2, 0x38) ? default : acceleration, 16384 >> ((Registers[AccelConfig] >> 3) & 3));
        Gyro.Measure(IsSet(PwrMgmt2, 0x07) ? default : turn, 16.4f * (8 >> ((Registers[GyroConfig] >> 3) & 3)));
        Accelerometer.CopyTo(Registers.AsSpan(AccelOut), isBigEndian: true);
        Gyro.CopyTo(Registers.AsSpan(GyroOut), isBigEndian: true);
        Registers[TempOut] = 0x05;
        Registers[IntStatus] |= (byte)(Registers[IntEnable] & 0x01);
    }

    protected override void Store()
    {
        if (!IsSet(UserCtrl, FifoOn) || (Fifo.IsFull && !_is6050 && IsSet(Config, 0x40)))
        {
            return;
        }

        StoreIf(0x08, AccelOut, 6);
        StoreIf(_is6886 ? 0x18 : 0x80, TempOut, 2);
        for (int axis = 0; axis < 3; axis++)
        {
            StoreIf(_is6886 ? 0x10 : 0x40 >> axis, GyroOut + (2 * axis), 2);
        }
    }

    protected override byte ReadRegister(int register)
    {
        switch (register)
        {
            case FifoRw:
                return Fifo.Take();
            case FifoCountH:
                // Reading the high byte latches the low one.
                int count = IsWritingFrame && !Fifo.IsFull ? Math.Max(Fifo.Count - 6, 0) : Fifo.Count;
                Registers[FifoCountL] = (byte)count;
                return (byte)(count >> 8);
            case IntStatus:
                int status = Registers[IntStatus] | (Fifo.HasOverflowed ? Registers[IntEnable] & 0x10 : 0);
                (Registers[IntStatus], Fifo.HasOverflowed) = (0, false);
                return (byte)status;
            default:
                return Registers[register];
        }
    }

    protected override void WriteRegister(int register, byte value)
    {
        switch (register)
        {
            case PwrMgmt1 when (value & 0x80) != 0:
                Reset(90 * Millisecond);
                break;
            case PwrMgmt1:
                GyroReadyAt = IsSet(PwrMgmt1, Sleep) ? Now + (80 * Millisecond) : GyroReadyAt;
                Registers[register] = value;
                break;
            case UserCtrl:
                if ((value & 0x04) != 0 && !(_is6050 && (value & FifoOn) != 0))
                {
                    Fifo.Clear();
                }

                Registers[register] = (byte)(value & ~0x07);
                break;
            case not WhoAmI:
                Registers[register] = value;
                break;
        }
    }

    protected override int After(int register) => register == FifoRw ? register : register + 1;

    private void StoreIf(int channels, int register, int length)
    {
        if (IsSet(FifoEn, channels))
        {
            Fifo.Add(Registers.AsSpan(register, length));
        }
    }
}
