using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>MMA7660FC: six bits over ±1.5 g, with no FIFO and no ID. A read that meets an update is flagged and spoilt.</summary>
internal sealed class SimulatedMma7660(SensorOptions options) : SimulatedChip(0x4C, options.ClockErrorPercent)
{
    private const int ZOut = 0x02, Mode = 0x07, SampleRate = 0x08, LastRegister = 0x0A;
    private const int Active = 0x01, Alert = 0x40;

    private long _clashesUntil;

    protected override Transducer Accelerometer { get; } = new(0.015f);

    protected override ByteFifo Fifo { get; } = new(0);

    protected override double Hertz => !IsSet(Mode, Active) ? 0 : IsSet(SampleRate, 7) ? 128 >> (Registers[SampleRate] & 7) : 120;

    /// <summary>With no FIFO to tear, its form of a partial frame is reads that keep clashing.</summary>
    public override void Tear(long now) => _clashesUntil = now + (60 * Millisecond);

    protected override void Measure(Vector3 acceleration, Vector3 turn) => Accelerometer.Measure(acceleration, 21.33f, bits: 6);

    protected override void Store()
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Registers[axis] = (byte)((int)Accelerometer.Steps[axis] & 0x3F);
        }
    }

    protected override byte ReadRegister(int register) =>
        (byte)(register <= ZOut && (IsWritingFrame || Now < _clashesUntil) ? Alert | (Registers[register] ^ 0x2A) : Registers[register]);

    protected override void WriteRegister(int register, byte value)
    {
        if (register == Mode || (register > ZOut && !IsSet(Mode, Active)))
        {
            Registers[register] = value;
        }
    }

    protected override int After(int register) => register == LastRegister ? 0 : register + 1;
}
