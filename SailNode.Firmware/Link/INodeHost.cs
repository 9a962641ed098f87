using SailNode.Drivers;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Link;

/// <summary>What the link needs from the rest of the node.</summary>
public interface INodeHost
{
    NodeCondition Condition { get; }

    int FaultCount { get; }

    SensorFault LatestFault { get; }

    /// <summary>For each kind in order, the checksum of the model in use, or 0.</summary>
    int[] ModelChecksums { get; }

    /// <summary>Null on a node that has no sensor to test.</summary>
    SelfTest? SelfTest { get; }

    /// <summary>Stores a model and puts it to use, or changes nothing.</summary>
    /// <exception cref="ModelException">The model cannot be used or stored.</exception>
    void Install(byte[] model);
}
