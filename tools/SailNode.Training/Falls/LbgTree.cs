using System.Numerics.Tensors;
using SailNode.Firmware.Falls;
using SailNode.Training.Learning;

namespace SailNode.Training.Falls;

/// <summary>The splitting method of Linde, Buzo and Gray, with each cell refined by itself so that the splits stay a tree.</summary>
internal static class LbgTree
{
    private const int Rounds = 8;

    /// <returns>The splits that <see cref="Codebook"/> takes.</returns>
    public static int[] Fit(IEnumerable<int[]> observations)
    {
        var splits = new int[Codebook.Numbers];
        Split([.. observations.Select(observation => Array.ConvertAll(observation, value => (float)value))], 0, splits);
        return splits;
    }

    private static void Split(float[][] points, int node, int[] splits)
    {
        if (node >= Codebook.Symbols - 1 || points.Length < 2)
        {
            return;
        }

        float[] mean = [.. points[0].Select((_, i) => points.Average(point => point[i]))];
        float[] Nudged(int sign) => [.. mean.Select(value => value + (sign * 0.01f * (1 + Math.Abs(value))))];
        float[][] centres = KMeans.Refine(points, [Nudged(-1), Nudged(1)], Rounds);
        float[] normal = [.. mean.Select((_, i) => MathF.Round(4 * (centres[1][i] - centres[0][i])))];
        int limit = (int)((TensorPrimitives.Dot(normal, centres[0]) + TensorPrimitives.Dot(normal, centres[1])) / 2);
        int[] split = [.. normal.Select(weight => (int)weight), limit];
        split.CopyTo(splits, node * Codebook.NumbersPerSplit);

        ILookup<bool, float[]> sides = points.ToLookup(point => TensorPrimitives.Dot(normal, point) > limit);
        Split([.. sides[false]], (2 * node) + 1, splits);
        Split([.. sides[true]], (2 * node) + 2, splits);
    }
}
