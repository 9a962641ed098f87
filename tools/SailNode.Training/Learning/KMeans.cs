using System.Numerics.Tensors;

namespace SailNode.Training.Learning;

/// <summary>Vector quantisation by Lloyd's algorithm.</summary>
internal static class KMeans
{
    /// <summary>Centres that start from randomly drawn points.</summary>
    public static float[][] Fit(IReadOnlyList<float[]> points, int count, int rounds, Random random) =>
        Refine(points, [.. Enumerable.Range(0, count).Select(_ => points[random.Next(points.Count)])], rounds);

    /// <summary>Moves each centre to the mean of its points; one that has none stays.</summary>
    public static float[][] Refine(IReadOnlyList<float[]> points, float[][] centres, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            float[][] sums = [.. centres.Select(centre => new float[centre.Length])];
            var counts = new int[centres.Length];
            foreach (float[] point in points)
            {
                int nearest = Nearest(centres, point);
                TensorPrimitives.Add(sums[nearest], point, sums[nearest]);
                counts[nearest]++;
            }

            centres = [.. centres.Select((centre, i) => counts[i] == 0 ? centre : Array.ConvertAll(sums[i], sum => sum / counts[i]))];
        }

        return centres;
    }

    public static int Nearest(float[][] centres, ReadOnlySpan<float> point)
    {
        (int nearest, float least) = (0, float.MaxValue);
        for (int i = 0; i < centres.Length; i++)
        {
            float distance = TensorPrimitives.Distance(centres[i], point);
            if (distance < least)
            {
                (nearest, least) = (i, distance);
            }
        }

        return nearest;
    }
}
