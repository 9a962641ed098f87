using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Models;

namespace SailNode.Emulator.Playback;

/// <summary>The node that a recording is played through.</summary>
internal sealed record PlayOptions(IReadOnlyList<ModelFile> Models)
{
    public Mounting Mounting { get; init; } = new(0, false);

    public SensorOptions Sensor { get; init; } = new();

    /// <summary>Takes a line for each sensor fault that the node counts.</summary>
    public Action<string>? Warn { get; init; }
}
