namespace SailNode.Training.Markov;

/// <summary>A probability for each symbol in each state.</summary>
internal sealed class DiscreteEmissions : IEmissions<int>
{
    private readonly double[][] _counts;
    private readonly double[][] _logs;
    private readonly double _floor;

    internal DiscreteEmissions(int states, int symbols, double floor)
    {
        _floor = floor;
        _counts = Rows.Of(states, symbols);
        _logs = Rows.Of(states, symbols);
        Probabilities = Rows.Of(states, symbols);
    }

    /// <summary>By state, then symbol. None is zero, so that an unseen symbol cannot rule a model out.</summary>
    public double[][] Probabilities { get; }

    void IEmissions<int>.Score(int observation, Span<double> logLikelihoods)
    {
        for (int state = 0; state < _logs.Length; state++)
        {
            logLikelihoods[state] = _logs[state][observation];
        }
    }

    void IEmissions<int>.Gather(int observation, ReadOnlySpan<double> shares)
    {
        for (int state = 0; state < _counts.Length; state++)
        {
            _counts[state][observation] += shares[state];
        }
    }

    void IEmissions<int>.Refit()
    {
        for (int state = 0; state < _counts.Length; state++)
        {
            double floor = (_floor * _counts[state].Sum()) + 1e-9;
            Probabilities[state] = Rows.Normalised(_counts[state].Select(count => Math.Max(count, floor)));
            _logs[state] = [.. Probabilities[state].Select(probability => Math.Log(probability))];
            Array.Clear(_counts[state]);
        }
    }
}
