using System;

namespace SailNode.Firmware.Link.Wire;

/// <summary>What a heartbeat says is amiss. The bits are sent and stored, so they never change.</summary>
[Flags]
public enum NodeCondition
{
    None = 0,
    LowBattery = 1,
    Unworn = 2,

    /// <summary>No samples are flowing.</summary>
    SensorFault = 4,
    FallingBehind = 8,

    /// <summary>An alarm could not be written, or a stored model cannot be used.</summary>
    StorageFault = 16,
}
