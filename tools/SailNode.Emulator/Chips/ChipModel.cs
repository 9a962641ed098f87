using SailNode.Recordings;

namespace SailNode.Emulator.Chips;

/// <summary>A sensor that the emulator can simulate.</summary>
internal sealed class ChipModel
{
    private readonly Func<SensorOptions, SimulatedChip[]> _build;

    private ChipModel(string name, bool hasSpi, Func<SensorOptions, SimulatedChip[]> build)
    {
        Name = name;
        HasSpi = hasSpi;
        _build = build;
    }

    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<ChipModel> All { get; } =
    [
        new("mpu6050", false, options => [new SimulatedMpu(0x68, options)]),
        new("mpu6050-clone", false, options => [new SimulatedMpu(0x98, options)]),
        new("mpu6500", true, options => [new SimulatedMpu(0x70, options)]),
        new("mpu9250", true, options => [new SimulatedMpu(0x71, options)]),
        new("mpu6886", true, options => [new SimulatedMpu(0x19, options)]),
        new("lsm6ds3", true, options => [new SimulatedLsm6Ds3(0x69, options)]),
        new("lsm6ds3tr-c", true, options => [new SimulatedLsm6Ds3(0x6A, options)]),
        new("lsm6dsox", true, options => [new SimulatedLsm6Dsox(options)]),
        new("qmi8658", true, options => [new SimulatedQmi8658(options)]),
        new("mma7660+l3g4200d", true, options => [new SimulatedL3g4200d(options), new SimulatedMma7660(options)]),
    ];

    public string Name { get; }

    /// <summary>Whether the chip with the gyro can be wired to SPI. A second chip stays on I2C.</summary>
    public bool HasSpi { get; }

    /// <exception cref="InputException">There is no such chip.</exception>
    public static ChipModel Named(string name) =>
        All.FirstOrDefault(chip => chip.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"no chip named '{name}'; choose from {string.Join(", ", All.Select(chip => chip.Name))}");

    /// <summary>The chip with the gyro comes first.</summary>
    internal SimulatedChip[] Build(SensorOptions options) => _build(options);
}
