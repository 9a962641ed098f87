namespace SailNode.Dsp;

/// <summary>The integer arithmetic that CoreLibrary lacks. A call costs IL, so hot loops write these out.</summary>
public static class IntMath
{
    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    public static int Clamp(int value, int low, int high) => value < low ? low : value > high ? high : value;

    /// <summary>The square root, rounded down, of a value below 2^62; 0 for a negative one.</summary>
    public static int Sqrt(long value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // Newton's method falls monotonically onto the root from any start above it.
        long root = 4;
        for (long rest = value >> 4; rest != 0; rest >>= 4)
        {
            root <<= 2;
        }

        for (long next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
        {
            root = next;
        }

        return (int)root;
    }
}
