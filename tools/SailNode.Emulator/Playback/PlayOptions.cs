using SailNode.Dsp;
using SailNode.Emulator.Models;

namespace SailNode.Emulator.Playback;

/// <summary>The node that a recording is played through.</summary>
public sealed record PlayOptions(IReadOnlyList<ModelFile> Models)
{
    public Mounting Mounting { get; init; } = new(0, false);
}
