using SailNode.Drivers;

namespace SailNode.Emulator.Chips;

/// <summary>I2C at 400 kHz or SPI at 1 MHz. A transaction takes the time of its bits, and fails as it does on an ESP32.</summary>
/// <param name="isSpi">Which of the two it is.</param>
/// <param name="chips">What is wired to it: on SPI, one chip at most.</param>
/// <param name="spend">Lets some nanoseconds pass, and returns the time.</param>
internal sealed class SimulatedBus(bool isSpi, SimulatedChip[] chips, Func<long, long> spend) : IRegisterBus
{
    private const long Timeout = 1_000_000_000;
    private const int SpiReadBit = 0x80;

    private readonly long _byteTime = isSpi ? 8000 : 22_500;

    /// <summary>Until when no chip answers, as with a loose wire.</summary>
    public long SilentUntil { get; set; }

    /// <summary>Whether a chip holds the data line low, which it does until the bus is reset.</summary>
    public bool IsStuck { get; set; }

    public BusStatus Read(int address, int register, byte[] buffer, int count)
    {
        long now = spend(_byteTime * (isSpi ? 1 : 3));
        Span<byte> bytes = buffer.AsSpan(0, count);
        if (Answering(address, now) is not { } chip || (isSpi && (register & SpiReadBit) == 0))
        {
            // I2C leaves the buffer as it was; SPI reads the level of the line.
            bytes[..(isSpi ? count : 0)].Fill((byte)(IsStuck ? 0x00 : 0xFF));
            return Failure();
        }

        chip.Read(isSpi ? register & ~SpiReadBit : register, bytes, isSpi, now);
        spend(_byteTime * count);
        return BusStatus.Ok;
    }

    public BusStatus Write(int address, int register, int value)
    {
        long now = spend(_byteTime * (isSpi ? 2 : 3));
        if (Answering(address, now) is not { } chip || (isSpi && (register & SpiReadBit) != 0))
        {
            return Failure();
        }

        chip.Write(register, (byte)value, isSpi, now);
        return BusStatus.Ok;
    }

    public void Reset() => IsStuck = false;

    private SimulatedChip? Answering(int address, long now)
    {
        foreach (SimulatedChip chip in chips)
        {
            if (!IsStuck && now >= SilentUntil && (isSpi || chip.Address == address))
            {
                return chip;
            }
        }

        return null;
    }

    private BusStatus Failure()
    {
        if (isSpi || !IsStuck)
        {
            return isSpi ? BusStatus.Ok : BusStatus.Nack;
        }

        spend(Timeout);
        return BusStatus.Stuck;
    }
}
