using System.CommandLine;
using SailNode.Dsp;
using SailNode.Emulator;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>The options that say how the sensor is worn.</summary>
internal sealed class MountingOptions
{
    private readonly Option<string> _up = new("--up") { HelpName = "axis", Description = "The sensor axis that points up, such as +x or -z." };
    private readonly Option<string> _axes = new("--mounting") { HelpName = "axes", Description = "The sensor axes along the node's x, y and z, such as +y-x+z." };
    private readonly Option<bool> _left = new("--left") { Description = "Mirror the motion, to use a model on the other hand." };

    public MountingOptions(Command command)
    {
        command.Add(_up);
        command.Add(_axes);
        command.Add(_left);
    }

    public Mounting Read(ParseResult parsed) => (parsed.GetValue(_up), parsed.GetValue(_axes)) switch
    {
        (null, null) => new Mounting(0, parsed.GetValue(_left)),
        ({ } up, null) => new Mounting(MountingNames.OrderWithUp(up), parsed.GetValue(_left)),
        (null, { } axes) => new Mounting(MountingNames.OrderOf(axes), parsed.GetValue(_left)),
        _ => throw new InputException("give --up or --mounting, not both"),
    };
}
