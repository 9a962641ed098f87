using System.Runtime.CompilerServices;

namespace SailNode.Emulator.Cost;

/// <summary>What woven device code calls. Each <see cref="CountingContext"/> has its own copy, for one thread.</summary>
public static class IlCounter
{
    private const int MaxMethods = 1 << 14;

    internal static readonly long[] ByMethod = new long[MaxMethods];

    internal static long Total { get; private set; }

    internal static long Allocations { get; private set; }

    /// <summary>The names of the woven methods, by number; empty outside a counting context.</summary>
    public static IList<string> Methods { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Execute(int method, int instructions)
    {
        ByMethod[method] += instructions;
        Total += instructions;
    }

    public static void Allocate() => Allocations++;
}
