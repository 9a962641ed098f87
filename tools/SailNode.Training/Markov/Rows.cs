namespace SailNode.Training.Markov;

/// <summary>Tables of probabilities.</summary>
internal static class Rows
{
    public static double[][] Of(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    public static double[] Normalised(IEnumerable<double> weights)
    {
        double[] row = [.. weights];
        double total = row.Sum();
        return [.. row.Select(weight => weight / total)];
    }
}
