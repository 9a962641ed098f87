using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>QMI8658: its FIFO opens on a command with a handshake, and takes no samples while it is open.</summary>
internal sealed class SimulatedQmi8658(SensorOptions options) : SimulatedChip(options.IsAtOtherAddress ? 0x6A : 0x6B, options.ClockErrorPercent)
{
    private const int WhoAmI = 0x00, Ctrl1 = 0x02, Ctrl2 = 0x03, Ctrl3 = 0x04, Ctrl7 = 0x08, Ctrl8 = 0x09, Ctrl9 = 0x0A;
    private const int FifoCtrl = 0x14, FifoCount = 0x15, FifoStatus = 0x16, FifoData = 0x17, StatusInt = 0x2D;
    private const int AccelOut = 0x35, GyroOut = 0x3B, ResetResult = 0x4D, SoftReset = 0x60;
    private const int ReadMode = 0x80, GyroOn = 0x02;
    private const long CommandTime = 100_000;

    private long _commandDoneAt;

    protected override Transducer Accelerometer { get; } = new(0.0015f);

    protected override Transducer Gyro { get; } = new(0.11f, options.GyroBias);

    protected override ByteFifo Fifo { get; } = new(1536);

    protected override int TornBytes => 4;

    protected override double Hertz => IsSet(Ctrl7, GyroOn) ? 7174.4 / (1 << (Registers[Ctrl3] & 0x0F))
        : IsSet(Ctrl7, 0x01) ? 8000.0 / (1 << (Registers[Ctrl2] & 0x0F)) : 0;

    protected override void LoadDefaults()
    {
        // Bursts do not advance, and words are big-endian.
        Registers[WhoAmI] = 0x05;
        Registers[Ctrl1] = 0x20;
        _commandDoneAt = long.MaxValue;
    }

    protected override void Measure(Vector3 acceleration, Vector3 turn)
    {
        Accelerometer.Measure(acceleration, 16384 >> ((Registers[Ctrl2] >> 4) & 3));
        Gyro.Measure(turn, 2048 >> ((Registers[Ctrl3] >> 4) & 7));
        Accelerometer.CopyTo(Registers.AsSpan(AccelOut), IsSet(Ctrl1, 0x20));
        Gyro.CopyTo(Registers.AsSpan(GyroOut), IsSet(Ctrl1, 0x20));
    }

    protected override void Store()
    {
        bool ratesMatch = ((Registers[Ctrl2] ^ Registers[Ctrl3]) & 0x0F) == 0;
        if (IsSet(FifoCtrl, 0x03) && !IsSet(FifoCtrl, ReadMode) && ratesMatch)
        {
            Fifo.Add(Registers.AsSpan(AccelOut, IsSet(Ctrl7, 0x01) ? 6 : 0));
            Fifo.Add(Registers.AsSpan(GyroOut, IsSet(Ctrl7, GyroOn) ? 6 : 0));
        }
    }

    protected override byte ReadRegister(int register) => (byte)(register switch
    {
        FifoData => IsSet(FifoCtrl, ReadMode) && (_commandDoneAt <= Now || Registers[Ctrl9] == 0) ? Fifo.Take() : 0,
        FifoCount => Fifo.Count / 2,
        FifoStatus => (Fifo.Count >> 9) | (Fifo.IsFull ? 0x80 : 0) | (Fifo.HasOverflowed ? 0x20 : 0) | (Fifo.Count > 0 ? 0x10 : 0),
        StatusInt => Now >= _commandDoneAt && IsSet(Ctrl8, 0x80) ? 0x80 : 0,
        ResetResult => IsResetting ? 0 : 0x80,
        _ => Registers[register],
    });

    protected override void WriteRegister(int register, byte value)
    {
        switch (register)
        {
            case SoftReset when value == 0xB0:
                Reset(25 * Millisecond);
                return;
            case Ctrl7 when !IsSet(Ctrl7, GyroOn):
                GyroReadyAt = Now + (175 * Millisecond);
                break;
            case Ctrl9:
                Run(value);
                break;
            case WhoAmI:
                return;
        }

        Registers[register] = value;
    }

    protected override (int Register, bool Advances) Decode(int command, bool isSpi) => (command & 0x7F, IsSet(Ctrl1, 0x40));

    protected override int After(int register) => register == FifoData ? register : register + 1;

    private void Run(byte command)
    {
        _commandDoneAt = command == 0 ? long.MaxValue : Now + CommandTime;
        if (command == 0x04)
        {
            Fifo.Clear();
        }
        else if (command == 0x05)
        {
            Registers[FifoCtrl] |= ReadMode;
        }
    }
}
