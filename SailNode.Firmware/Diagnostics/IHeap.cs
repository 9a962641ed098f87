namespace SailNode.Firmware.Diagnostics;

/// <summary>The runtime's managed heap.</summary>
public interface IHeap
{
    /// <summary>Collects garbage, which stops everything for a moment, and returns the bytes that are free.</summary>
    int MeasureFreeBytes();
}
