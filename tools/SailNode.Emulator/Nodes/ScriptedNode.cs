using System.Text;
using SailNode.Drivers;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;

namespace SailNode.Emulator.Nodes;

/// <summary>The firmware's link without sensor or recognisers, so that the caller says what happens and when.</summary>
internal sealed class ScriptedNode(NodeFile node, NodePorts ports, IClock clock) : INodeHost
{
    public NodeLink Link { get; } = new((ports.Radio is null ? node : UdpRadio.WithNetwork(node)).ToConfiguration(), ports, clock, clock);

    public NodeCondition Condition => NodeCondition.None;

    public int FaultCount => 0;

    public SensorFault LatestFault => SensorFault.None;

    public int[] ModelChecksums { get; } = new int[ModelFiles.Kinds];

    public SelfTest? SelfTest => null;

    /// <summary>Raises an event and, as a node does, sends it at once.</summary>
    public void Raise(EventType type, string label, int code = 1)
    {
        Link.Raise(type, new Label(code, Encoding.UTF8.GetBytes(label)), Dsp.Units.SamplesPerSecond, 97, 0);
        Poll();
    }

    public void Poll() => Link.Poll(this);

    public void Install(byte[] model) => throw new ModelException("this node has no recognisers");
}
