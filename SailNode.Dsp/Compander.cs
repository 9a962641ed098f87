namespace SailNode.Dsp;

/// <summary>
/// A signed square root by table, which fits slow and violent movement alike into a network's ±127:
/// 4 × √|value| with the value's sign, saturating at ±<see cref="FullScale"/>.
/// </summary>
public static class Compander
{
    public const int FullScale = 1008;

    private static readonly byte[] Roots = BuildRoots();

    public static int Compress(int value) =>
        value >= 0 ? (value < FullScale ? Roots[value] : DenseLayer.MaxInput) : value > -FullScale ? -Roots[-value] : -DenseLayer.MaxInput;

    /// <summary>Compresses the first values in place, for less IL than a call each.</summary>
    public static void Compress(int[] values, int count)
    {
        byte[] roots = Roots;
        while (--count >= 0)
        {
            int value = values[count];
            values[count] = value >= 0 ? (value < FullScale ? roots[value] : DenseLayer.MaxInput) : value > -FullScale ? -roots[-value] : -DenseLayer.MaxInput;
        }
    }

    private static byte[] BuildRoots()
    {
        var roots = new byte[FullScale];
        for (int value = 0; value < roots.Length; value++)
        {
            roots[value] = (byte)((IntMath.Sqrt(value * 64) + 1) >> 1);
        }

        return roots;
    }
}
