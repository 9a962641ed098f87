using System.CommandLine;
using SailNode.Emulator.Chips;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>The options that choose an emulated node's sensor, and spoil it.</summary>
internal sealed class SensorOptionsReader
{
    private const double MaxGyroBias = 250;
    private const double MaxClockError = 20;

    private readonly Option<string> _chip = new("--chip") { HelpName = "name", Description = $"The simulated sensor: {string.Join(", ", ChipModel.All.Select(chip => chip.Name))}. Default: {ChipModel.All[0].Name}." };
    private readonly Option<string> _bus = new("--bus") { HelpName = "i2c|spi", Description = "The sensor's bus. Default: i2c." };
    private readonly Option<string[]> _faults = new("--fault") { HelpName = "name[@s]", Description = $"Inject a fault every 20 s from 2 s on, or once at a given second: {string.Join(", ", PlannedFault.Kinds.Select(PlannedFault.NameOf))} or {PlannedFault.RandomName}; may be repeated." };
    private readonly Option<double> _gyroBias = new("--gyro-bias") { HelpName = "deg/s", Description = "Add a bias to each axis of the simulated gyro." };
    private readonly Option<double> _clockError = new("--clock-error") { HelpName = "percent", Description = "Run the sensor's clock this much fast, or slow if negative." };

    public SensorOptionsReader(Command command)
    {
        command.Add(_chip);
        command.Add(_bus);
        command.Add(_faults);
        command.Add(_gyroBias);
        command.Add(_clockError);
    }

    public SensorOptions Read(ParseResult parsed) => new()
    {
        Chip = parsed.GetValue(_chip) is { } name ? ChipModel.Named(name) : ChipModel.All[0],
        IsOnSpi = parsed.GetValue(_bus)?.ToLowerInvariant() switch
        {
            null or "i2c" => false,
            "spi" => true,
            var other => throw new InputException($"no bus named '{other}'; choose i2c or spi"),
        },
        Faults = PlannedFault.Parse(parsed.GetValue(_faults) ?? []),
        GyroBias = (float)Within(parsed, _gyroBias, MaxGyroBias),
        ClockErrorPercent = Within(parsed, _clockError, MaxClockError),
    };

    private static double Within(ParseResult parsed, Option<double> option, double limit) =>
        parsed.GetValue(option) is var value && Math.Abs(value) <= limit ? value : throw new InputException($"{option.Name} must be from -{limit} to {limit}");
}
