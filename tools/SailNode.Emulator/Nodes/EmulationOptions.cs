using SailNode.Emulator.Chips;
using SailNode.Emulator.Models;

namespace SailNode.Emulator.Nodes;

/// <summary>How an <see cref="EmulatedNode"/> is equipped and played.</summary>
internal sealed record EmulationOptions
{
    /// <summary>Null for the built-in models of the node's role, or those that it has been sent.</summary>
    public IReadOnlyList<ModelFile>? Models { get; init; }

    public SensorOptions Sensor { get; init; } = new();

    /// <summary>How many times faster than life the motion is played. The link always keeps real time.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Where the node keeps its alarms and the models that it is sent; null for memory.</summary>
    public string? StorageFolder { get; init; }

    /// <summary>When the button is down, in seconds on the recording's clock.</summary>
    public IReadOnlyList<(double From, double Until)> Presses { get; init; } = [];

    /// <summary>0 for a board that cannot tell.</summary>
    public int BatteryMillivolts { get; init; }

    /// <summary>Whether the node goes on, at rest and in real time, after its motion has been played.</summary>
    public bool StaysOn { get; init; }

    public Action<string> Warn { get; init; } = _ => { };
}
