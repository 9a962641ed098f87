using SailNode.Drivers;

namespace SailNode.Firmware.Sampling;

/// <summary>Counts each break in the samples once, by its first cause. The counts saturate.</summary>
public sealed class FaultLog
{
    private readonly int[] _counts = new int[(int)SensorFault.Frozen + 1];

    public int Total { get; private set; }

    public SensorFault Latest { get; private set; }

    public int CountOf(SensorFault fault) => _counts[(int)fault];

    internal void Add(SensorFault fault)
    {
        Latest = fault;
        if (Total < int.MaxValue)
        {
            Total++;
            _counts[(int)fault]++;
        }
    }
}
