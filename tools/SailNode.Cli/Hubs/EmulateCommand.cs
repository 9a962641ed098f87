using System.CommandLine;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

internal sealed class EmulateCommand : ICommand
{
    private const double ShortPressSeconds = 0.3;
    private const double LongPressSeconds = 2.5;

    private readonly Option<string> _config = new("--config") { HelpName = "node.json", Description = "The file that pair wrote.", Required = true };
    private readonly Option<string> _to = new("--to") { HelpName = "udp://addr:port|serial:port", Description = "Where the hub is.", Required = true };
    private readonly Option<string[]> _models = new("--model") { HelpName = "file", Description = "A model file, or a built-in model by its task; may be repeated. Default: those for the node's role." };
    private readonly Option<double> _speed = new("--speed") { HelpName = "n", Description = "Play this many times faster than life.", DefaultValueFactory = _ => 1 };
    private readonly Option<double[]> _presses = new("--press") { HelpName = "s", Description = "Press the button at this time of the recording, which cancels an alarm; may be repeated." };
    private readonly Option<double[]> _holds = new("--long-press") { HelpName = "s", Description = "Hold the button from this time, which calls for help; may be repeated." };
    private readonly Option<int> _battery = new("--battery") { HelpName = "mV", Description = "The battery's voltage. Default: unknown." };
    private readonly Option<string> _storage = new("--storage") { HelpName = "dir", Description = "Where the node keeps alarms and models that it is sent. Default: the configuration's path plus .storage." };
    private readonly Option<bool> _stay = new("--stay") { Description = "Keep the node on after the recording, until stopped." };

    public string Example => "sailnode emulate walk.csv --config ring.json --to udp://127.0.0.1:7245 --speed 10";

    public Command Create(Terminal terminal)
    {
        var command = new Command("emulate", "Play a recording through the whole firmware, on a real link.") { _config, _to, _models, _speed, _presses, _holds, _battery, _storage, _stay };
        var input = new InputArguments(command, terminal);
        var sensor = new SensorOptionsReader(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            NodeFile file = NodeFile.Load(parsed.GetRequiredValue(_config));
            Destination destination = Destination.Parse(parsed.GetRequiredValue(_to));
            EmulationOptions options = OptionsOf(parsed) with { Sensor = sensor.Read(parsed), Warn = terminal.Warn };
            IEnumerable<Sample> motion = TrackFor(file.Role, input.Recordings(parsed), terminal).Read();
            using var node = new EmulatedNode(file, WarningOfStrayPresses(motion, options), destination, options);
            await node.RunAsync(cancellation);
            if (node.Expired > 0)
            {
                terminal.Warn($"commands or fall warnings that expired before a hub acknowledged them: {node.Expired}");
            }
        });
        return command;
    }

    private static Track TrackFor(NodeRole role, IReadOnlyList<Recording> recordings, Terminal terminal)
    {
        string worn = role.ToString().ToLowerInvariant();
        if (recordings is not [var recording])
        {
            throw new InputException($"emulate plays one recording, and the input holds {recordings.Count}");
        }

        if (recording.Tracks is [{ Role: { } recorded } only] && recorded != role)
        {
            terminal.Warn($"{only.Source} was recorded elsewhere than on the {worn}, where this node is worn");
        }

        return recording.Tracks is [var single] ? single
            : recording.Tracks.FirstOrDefault(track => track.Role == role) ?? throw new InputException(recording.Name, $"the recording has no track for a {worn} node");
    }

    /// <summary>A recording's clock need not start at 0, and a node ignores a button that is down when it starts.</summary>
    private static IEnumerable<Sample> WarningOfStrayPresses(IEnumerable<Sample> motion, EmulationOptions options)
    {
        double? last = null;
        foreach (Sample sample in motion)
        {
            if (last is null && options.Presses.Any(press => press.From <= sample.Time))
            {
                options.Warn($"a press counts only after the recording's start, which is at {sample.Time:0.###} s");
            }

            last = sample.Time;
            yield return sample;
        }

        if (!options.StaysOn && options.Presses.Any(press => press.From > last))
        {
            options.Warn($"a press after the recording's end, which is at {last:0.###} s, needs --stay");
        }
    }

    private EmulationOptions OptionsOf(ParseResult parsed) => new()
    {
        Models = parsed.GetValue(_models) is { Length: > 0 } paths ? [.. paths.Select(ModelFile.Load)] : null,
        Speed = parsed.GetValue(_speed) is > 0 and var speed ? speed : throw new InputException("--speed must be above 0"),
        Presses = [.. (parsed.GetValue(_presses) ?? []).Select(at => (at, at + ShortPressSeconds)), .. (parsed.GetValue(_holds) ?? []).Select(at => (at, at + LongPressSeconds))],
        BatteryMillivolts = parsed.GetValue(_battery) is >= 0 and <= ushort.MaxValue and var millivolts ? millivolts : throw new InputException("--battery must be in millivolts, such as 3900"),
        StorageFolder = parsed.GetValue(_storage) ?? parsed.GetRequiredValue(_config) + ".storage",
        StaysOn = parsed.GetValue(_stay),
    };
}
