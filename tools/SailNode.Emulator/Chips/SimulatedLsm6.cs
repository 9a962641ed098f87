using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>The sensors and control registers of ST's LSM6 family. Both sensors run at the gyro's rate.</summary>
internal abstract class SimulatedLsm6(byte id, SensorOptions options) : SimulatedChip(options.IsAtOtherAddress ? 0x6B : 0x6A, options.ClockErrorPercent)
{
    protected const int FifoModeCtrl = 0x0A, GyroOut = 0x22, AccelOut = 0x28, FifoStatus1 = 0x3A, FifoStatus2 = 0x3B;

    private const int WhoAmI = 0x0F, Ctrl1Xl = 0x10, Ctrl2G = 0x11, Ctrl3C = 0x12, StatusReg = 0x1E;

    // The range codes are not in order of size.
    private static readonly float[] MilliGPerStep = [0.061f, 0.488f, 0.122f, 0.244f];
    private static readonly float[] DegreesPerStep = [0.00875f, 0.0175f, 0.035f, 0.070f];

    private bool _isFirstFrame;

    protected override Transducer Accelerometer { get; } = new(0.0008f);

    protected override Transducer Gyro { get; } = new(id == 0x69 ? 0.04f : 0.022f, options.GyroBias);

    protected override double Hertz => RateCode == 0 ? 0 : 13 << (RateCode - 1);

    protected int RateCode => (IsSet(Ctrl2G, 0xF0) ? Registers[Ctrl2G] : Registers[Ctrl1Xl]) >> 4;

    protected bool IsContinuous => (Registers[FifoModeCtrl] & 7) == 6;

    protected override void LoadDefaults()
    {
        Registers[WhoAmI] = id;
        Registers[Ctrl3C] = 0x04;
    }

    protected override void Measure(Vector3 acceleration, Vector3 turn)
    {
        if (IsSet(Ctrl1Xl, 0xF0))
        {
            Accelerometer.Measure(acceleration, 1000 / MilliGPerStep[(Registers[Ctrl1Xl] >> 2) & 3]);
            Accelerometer.CopyTo(Registers.AsSpan(AccelOut), isBigEndian: false);
            Registers[StatusReg] |= 1;
        }

        if (IsSet(Ctrl2G, 0xF0))
        {
            Gyro.Measure(turn, 1 / DegreesPerStep[(Registers[Ctrl2G] >> 2) & 3]);
            Gyro.CopyTo(Registers.AsSpan(GyroOut), isBigEndian: false);
            Registers[StatusReg] |= 2;
        }

        // The first frame after a change of the FIFO's mode is spoilt.
        if (_isFirstFrame)
        {
            _isFirstFrame = false;
            Registers.AsSpan(GyroOut, 12).Fill(0x7F);
        }
    }

    protected override byte ReadRegister(int register) => (byte)(Registers[register] | (register == Ctrl3C && IsResetting ? 1 : 0));

    protected override void WriteRegister(int register, byte value)
    {
        switch (register)
        {
            case Ctrl3C when (value & 1) != 0:
                Reset(15 * Millisecond);
                return;
            case Ctrl2G when !IsSet(Ctrl2G, 0xF0):
                GyroReadyAt = Now + (80 * Millisecond);
                break;
            case FifoModeCtrl when (value & 7) == 0:
                Fifo.Clear();
                break;
            case FifoModeCtrl:
                _isFirstFrame = true;
                break;
            case WhoAmI:
                return;
        }

        Registers[register] = value;
    }

    protected override (int Register, bool Advances) Decode(int command, bool isSpi) => (command & 0x7F, IsSet(Ctrl3C, 0x04));
}
