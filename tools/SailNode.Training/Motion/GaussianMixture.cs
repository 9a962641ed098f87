using System.Numerics;
using System.Runtime.CompilerServices;
using System.Numerics.Tensors;
using SailNode.Training.Learning;

namespace SailNode.Training.Motion;

/// <summary>
/// A mixture of full-covariance Gaussians, each held as the lower-triangular matrix that whitens it. That form
/// gives the density of a vector's first values, and draws its other values given those.
/// </summary>
internal sealed class GaussianMixture
{
    // Indexed by component last, so that all components are evaluated at once.
    private readonly float[] _logWeights;
    private readonly float[][] _offsets;
    private readonly float[][] _logScales;
    private readonly float[][][] _whitening;

    /// <param name="size">Of a vector.</param>
    /// <param name="components">A multiple of 16, to fill whole SIMD vectors.</param>
    public GaussianMixture(int size, int components)
    {
        _logWeights = new float[components];
        _offsets = [.. Enumerable.Range(0, size).Select(_ => new float[components])];
        _logScales = [.. Enumerable.Range(0, size).Select(_ => new float[components])];
        _whitening = [.. Enumerable.Range(1, size).Select(columns => Enumerable.Range(0, columns).Select(_ => new float[components]).ToArray())];
    }

    /// <summary>Every number of the model, for storing and restoring.</summary>
    public IEnumerable<float[]> Parameters => [_logWeights, .. _offsets, .. _logScales, .. _whitening.SelectMany(row => row)];

    /// <summary>Classification EM: each point counts for its likeliest component alone.</summary>
    public static GaussianMixture Fit(float[][] points, int components, int rounds, Random random)
    {
        var mixture = new GaussianMixture(points[0].Length, components);
        float[][] centres = KMeans.Fit([.. points.Where((_, i) => i % 8 == 0)], components, 5, random);
        int[] owners = Array.ConvertAll(points, point => KMeans.Nearest(centres, point));
        for (int round = 0; round < rounds; round++)
        {
            ILookup<int, float[]> members = points.Index().ToLookup(point => owners[point.Index], point => point.Item);
            Parallel.For(0, components, component => mixture.Estimate(component, [.. members[component]], points.Length));
            owners = [.. points.AsParallel().AsOrdered().Select(point => TensorPrimitives.IndexOfMax(mixture.LogDensities(point)))];
        }

        return mixture;
    }

    /// <summary>Each component's weighted log-density, up to a constant, of the vector's first values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] LogDensities(ReadOnlySpan<float> known)
    {
        var densities = new float[_logWeights.Length];
        for (int at = 0; at < densities.Length; at += Vector<float>.Count)
        {
            var density = new Vector<float>(_logWeights, at);
            for (int row = 0; row < known.Length; row++)
            {
                float[][] whitening = _whitening[row];
                var white = new Vector<float>(_offsets[row], at);
                for (int column = 0; column <= row; column++)
                {
                    white += new Vector<float>(whitening[column], at) * known[column];
                }

                density += new Vector<float>(_logScales[row], at) - (white * white * 0.5f);
            }

            density.CopyTo(densities, at);
        }

        return densities;
    }

    /// <summary>Draws the values from <paramref name="known"/> on, given those before.</summary>
    public void Complete(Span<float> vector, int known, int component, Random random)
    {
        for (int row = known; row < vector.Length; row++)
        {
            double rest = random.NextGaussian() - _offsets[row][component];
            for (int column = 0; column < row; column++)
            {
                rest -= _whitening[row][column][component] * vector[column];
            }

            vector[row] = (float)(rest / _whitening[row][row][component]);
        }
    }

    private void Estimate(int component, float[][] members, int total)
    {
        const double MinVariance = 1e-5;
        int size = _offsets.Length;
        double[] mean = [.. Enumerable.Range(0, size).Select(i => members.Sum(member => (double)member[i]) / Math.Max(1, members.Length))];
        float[][] centred = [.. Enumerable.Range(0, size).Select(i => Array.ConvertAll(members, member => (float)(member[i] - mean[i])))];

        // Gram-Schmidt on the centred columns yields the inverse of the covariance's Cholesky factor.
        var rows = new double[size][];
        for (int row = 0; row < size; row++)
        {
            rows[row] = new double[size];
            rows[row][row] = 1;
            for (int earlier = 0; earlier < row; earlier++)
            {
                float overlap = TensorPrimitives.Dot(centred[row], centred[earlier]) / (members.Length + 1);
                TensorPrimitives.MultiplyAdd(centred[earlier], -overlap, centred[row], centred[row]);
                TensorPrimitives.MultiplyAdd(rows[earlier], -overlap, rows[row], rows[row]);
            }

            double spread = Math.Sqrt((TensorPrimitives.SumOfSquares(centred[row]) / (members.Length + 1)) + MinVariance);
            TensorPrimitives.Divide(centred[row], (float)spread, centred[row]);
            TensorPrimitives.Divide(rows[row], spread, rows[row]);
            _offsets[row][component] = (float)-TensorPrimitives.Dot<double>(rows[row], mean);
            _logScales[row][component] = (float)-Math.Log(spread);
            for (int column = 0; column <= row; column++)
            {
                _whitening[row][column][component] = (float)rows[row][column];
            }
        }

        // A component with too few points to estimate is left out for good.
        _logWeights[component] = members.Length > 4 * size ? MathF.Log((float)members.Length / total) : float.MinValue / 2;
    }
}
