using System.CommandLine;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;

namespace SailNode.Cli;

/// <summary>The options that describe the emulated node of <c>run</c>, <c>eval</c> and <c>cost</c>.</summary>
internal sealed class NodeOptions
{
    private readonly Option<string[]> _models = new("--model") { HelpName = "file", Description = "A model file, or a built-in model by its task; may be repeated. Default: gesture." };
    private readonly MountingOptions _mounting;
    private readonly SensorOptionsReader _sensor;

    public NodeOptions(Command command)
    {
        command.Add(_models);
        _mounting = new MountingOptions(command);
        _sensor = new SensorOptionsReader(command);
    }

    public PlayOptions Read(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_models) ?? [];
        return new PlayOptions(paths.Length > 0 ? [.. paths.Select(ModelFile.Load)] : [BuiltInModels.Gesture])
        {
            Mounting = _mounting.Read(parsed),
            Sensor = _sensor.Read(parsed),
            Warn = line => parsed.InvocationConfiguration.Error.WriteLine($"warning: {line}"),
        };
    }
}
