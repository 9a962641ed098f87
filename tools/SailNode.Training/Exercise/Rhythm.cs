using System.Numerics;

namespace SailNode.Training.Exercise;

/// <summary>How a bout's acceleration repeats.</summary>
/// <param name="Period">In frames.</param>
/// <param name="Strength">The correlation between one period and the next, at most 1; 0 if there is no period.</param>
internal readonly record struct Rhythm(int Period, double Strength)
{
    private const int MinPeriod = 3;
    private const int MaxPeriod = 120;

    /// <summary>A multiple of the period correlates about as well as the period, so the first peak this close to the best is taken.</summary>
    private const double NearlyAsGood = 0.8;

    public static Rhythm Of(Vector3[] acceleration)
    {
        Vector3[] swing = Centred(acceleration);
        double[] correlations = [.. Enumerable.Range(0, Math.Min(MaxPeriod, swing.Length * 3 / 5) + 1).Select(lag => Correlation(swing, lag))];
        int firstDip = Array.FindIndex(correlations, correlation => correlation < 0);
        Rhythm[] peaks =
        [
            .. from lag in Enumerable.Range(0, correlations.Length - 1)
               where firstDip >= 0 && lag >= Math.Max(firstDip, MinPeriod)
               where correlations[lag] > 0 && correlations[lag] >= Math.Max(correlations[lag - 1], correlations[lag + 1])
               select new Rhythm(lag, correlations[lag]),
        ];
        double best = peaks.Select(peak => peak.Strength).DefaultIfEmpty().Max();
        return peaks.FirstOrDefault(peak => peak.Strength >= NearlyAsGood * best, new Rhythm(MinPeriod, 0));
    }

    /// <summary>
    /// For each frame, a point that circles once in each period, however the sensor is worn: the swing along the axis on
    /// which the two halves of a period differ most, now and a quarter period apart.
    /// </summary>
    public Vector2[] Phases(Vector3[] acceleration)
    {
        Vector3[] swing = Centred(acceleration);
        int quarter = Math.Max(1, (Period + 2) / 4);
        Vector3 Sum(int from) => Enumerable.Range(from, quarter).Aggregate(Vector3.Zero, (sum, t) => sum + swing.ElementAtOrDefault(t));
        Vector3[] quarters = [.. Enumerable.Range(-2 * quarter, swing.Length + (3 * quarter)).Select(Sum)];
        (Vector3 Even, Vector3 Odd)[] halves =
        [
            .. from t in Enumerable.Range(0, swing.Length)
               let outer = quarters[t] + quarters[t + (3 * quarter)]
               let inner = quarters[t + quarter] + quarters[t + (2 * quarter)]
               select (inner - outer, quarters[t] + quarters[t + quarter] - quarters[t + (2 * quarter)] - quarters[t + (3 * quarter)]),
        ];
        Vector3 axis = MainAxis([.. halves.Select(half => half.Even)]);

        // The axis points to where the force is larger, which is the same phase for every wearer.
        float side = halves.Select((half, t) => Vector3.Dot(half.Even, axis) * (acceleration[t].Length() - 1)).Sum() < 0 ? -1 : 1;
        return [.. halves.Select(half => side * new Vector2(Vector3.Dot(half.Even, axis), Vector3.Dot(half.Odd, axis))).Select(point => point / (point.Length() + 1e-6f))];
    }

    private static Vector3[] Centred(Vector3[] values)
    {
        Vector3 mean = values.Aggregate(Vector3.Add) / values.Length;
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Correlation(Vector3[] swing, int lag)
    {
        double together = 0, apart = 1e-9;
        for (int t = lag; t < swing.Length; t++)
        {
            together += 2 * Vector3.Dot(swing[t], swing[t - lag]);
            apart += swing[t].LengthSquared() + swing[t - lag].LengthSquared();
        }

        return together / apart;
    }

    /// <summary>The first principal component, by power iteration.</summary>
    private static Vector3 MainAxis(Vector3[] values)
    {
        Vector3 axis = values.MaxBy(value => value.LengthSquared());
        for (int round = 0; round < 10; round++)
        {
            axis = values.Aggregate(Vector3.Zero, (sum, value) => sum + (value * Vector3.Dot(value, axis)));
            axis /= axis.Length() + 1e-9f;
        }

        return axis;
    }
}
