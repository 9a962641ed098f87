namespace SailNode.Emulator.Chips;

/// <summary>The simulated sensor of an emulated node, and what is wrong with it.</summary>
internal sealed record SensorOptions
{
    public ChipModel Chip { get; init; } = ChipModel.All[0];

    public bool IsOnSpi { get; init; }

    /// <summary>Whether the chip's address pin is high.</summary>
    public bool IsAtOtherAddress { get; init; }

    /// <summary>In deg/s, on each axis.</summary>
    public float GyroBias { get; init; }

    /// <summary>How much faster than nominal the chip's clock runs.</summary>
    public double ClockErrorPercent { get; init; }

    /// <summary>In time order, and possibly endless. Each node goes through them from the start.</summary>
    public IEnumerable<PlannedFault> Faults { get; init; } = [];
}
