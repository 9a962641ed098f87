namespace SailNode.Training.Markov;

/// <summary>A Gaussian with a diagonal covariance for each state.</summary>
internal sealed class GaussianEmissions : IEmissions<float[]>
{
    private readonly double[] _overallMeans;
    private readonly double[] _overallVariances;
    private readonly double[] _weights;
    private readonly double[][] _sums;
    private readonly double[][] _squares;
    private readonly double[][] _halfPrecisions;
    private readonly double[] _peaks;
    private readonly double _floor;

    internal GaussianEmissions(int states, double[] overallMeans, double[] overallVariances, double floor)
    {
        (_overallMeans, _overallVariances, _floor) = (overallMeans, overallVariances, floor);
        _weights = new double[states];
        _peaks = new double[states];
        _sums = Rows.Of(states, overallMeans.Length);
        _squares = Rows.Of(states, overallMeans.Length);
        _halfPrecisions = Rows.Of(states, overallMeans.Length);
        Means = Rows.Of(states, overallMeans.Length);
        Variances = Rows.Of(states, overallMeans.Length);
    }

    /// <summary>By state, then feature.</summary>
    public double[][] Means { get; }

    public double[][] Variances { get; }

    void IEmissions<float[]>.Score(float[] observation, Span<double> logLikelihoods)
    {
        for (int state = 0; state < _peaks.Length; state++)
        {
            double[] means = Means[state], halfPrecisions = _halfPrecisions[state];
            double score = _peaks[state];
            for (int i = 0; i < means.Length; i++)
            {
                double distance = observation[i] - means[i];
                score -= distance * distance * halfPrecisions[i];
            }

            logLikelihoods[state] = score;
        }
    }

    void IEmissions<float[]>.Gather(float[] observation, ReadOnlySpan<double> shares)
    {
        for (int state = 0; state < _weights.Length; state++)
        {
            double share = shares[state];
            if (share < 1e-6)
            {
                continue;
            }

            double[] sums = _sums[state], squares = _squares[state];
            _weights[state] += share;
            for (int i = 0; i < sums.Length; i++)
            {
                double offset = observation[i] - _overallMeans[i];
                sums[i] += share * offset;
                squares[i] += share * offset * offset;
            }
        }
    }

    void IEmissions<float[]>.Refit()
    {
        for (int state = 0; state < _weights.Length; state++)
        {
            // One imaginary frame with the spread of all the data keeps a state that saw little from collapsing.
            double weight = _weights[state] + 1;
            _peaks[state] = 0;
            for (int i = 0; i < _overallMeans.Length; i++)
            {
                double offset = _sums[state][i] / weight;
                double variance = Math.Max(((_squares[state][i] + _overallVariances[i]) / weight) - (offset * offset), _floor * _overallVariances[i]);
                Means[state][i] = _overallMeans[i] + offset;
                Variances[state][i] = variance;
                _halfPrecisions[state][i] = 0.5 / variance;
                _peaks[state] -= 0.5 * Math.Log(Math.Tau * variance);
                _sums[state][i] = _squares[state][i] = 0;
            }

            _weights[state] = 0;
        }
    }
}
