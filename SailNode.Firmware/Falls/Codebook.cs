using SailNode.Firmware.Models;

namespace SailNode.Firmware.Falls;

/// <summary>
/// A vector quantiser that keeps the tree of LBG's splits, so that finding one of 64 symbols takes six comparisons.
/// A split is the plane midway between its two centres: four weights and a limit.
/// </summary>
public sealed class Codebook
{
    public const int Symbols = 64;
    public const int NumbersPerSplit = Onset.Observations + 1;
    public const int Numbers = (Symbols - 1) * NumbersPerSplit;
    private const int MostMagnitude = 1 << 20;

    private readonly int[] _splits;

    /// <param name="splits">The root first; the children of split n are 2n + 1 and 2n + 2.</param>
    public Codebook(int[] splits) => _splits = splits;

    internal static Codebook Read(ModelReader model) => new(model.ReadInt32s(Numbers, -MostMagnitude, MostMagnitude));

    public int SymbolOf(int[] observation)
    {
        int[] splits = _splits;
        int a = observation[0], b = observation[1], c = observation[2], d = observation[3], node = 0;
        do
        {
            int at = node * NumbersPerSplit;
            node += node + ((splits[at] * a) + (splits[at + 1] * b) + (splits[at + 2] * c) + (splits[at + 3] * d) > splits[at + 4] ? 2 : 1);
        }
        while (node < Symbols - 1);

        return node - (Symbols - 1);
    }
}
