namespace SailNode.Emulator.Cost;

/// <summary>What a node spends on a set of recordings.</summary>
/// <param name="MeanIlPerSecond">Over the recordings themselves, without the rest that follows each.</param>
/// <param name="PeakIlPerSecond">In the worst second, wherever it starts.</param>
/// <param name="Allocations">After start-up.</param>
/// <param name="AwakeShare">Of the time, in which a recogniser's costly stage ran.</param>
/// <param name="IlPerSecondByMethod">The mean, by where it is spent.</param>
/// <param name="HeapBytesByType">The live heap at its largest, by the class that holds it.</param>
internal sealed record NodeCost(
    double MeanIlPerSecond,
    long PeakIlPerSecond,
    long Allocations,
    double AwakeShare,
    IReadOnlyDictionary<string, double> IlPerSecondByMethod,
    IReadOnlyDictionary<string, int> HeapBytesByType)
{
    public int HeapBytes => HeapBytesByType.Values.Sum();
}
