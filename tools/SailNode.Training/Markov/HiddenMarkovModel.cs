namespace SailNode.Training.Markov;

/// <summary>A trained HMM in floating point, for a trainer to quantise or to align its data with.</summary>
internal sealed class HiddenMarkovModel<TObservation, TEmissions>
    where TEmissions : class
{
    /// <summary>No frame is ever quite impossible, so that a path always survives.</summary>
    private const double LeastLogLikelihood = -200;

    private const double LeastTransition = 1e-3;

    private readonly IEmissions<TObservation> _emissions;
    private readonly Topology _topology;
    private readonly int[][] _successors;

    internal HiddenMarkovModel(int states, Topology topology, TEmissions emissions)
    {
        Emissions = emissions;
        _emissions = (IEmissions<TObservation>)emissions;
        _topology = topology;
        int[] all = [.. Enumerable.Range(0, states)];
        _successors = [.. all.Select(from => all.Where(to => IsAllowed(from, to, states)).ToArray())];
        Start = Rows.Normalised(all.Select(state => topology != Topology.LeftToRight || state == 0 ? 1.0 : 0));
        Transitions = Rows.Of(states, states);
        RefitTransitions([.. all.Select(from => all.Select(to => from == to ? _successors[from].Length : 1.0).ToArray())]);
    }

    public int States => Start.Length;

    /// <summary>The probability of starting in each state.</summary>
    public double[] Start { get; private set; }

    /// <summary>Probabilities by source, then destination; zero only where the topology forbids the move.</summary>
    public double[][] Transitions { get; }

    public TEmissions Emissions { get; }

    /// <summary>The natural logarithm of the sequence's likelihood, over all paths.</summary>
    public double LogLikelihood(IReadOnlyList<TObservation> sequence) => Forward(sequence, out _, out _);

    /// <summary>The most likely state at each frame, by Viterbi's algorithm.</summary>
    public int[] BestPath(IReadOnlyList<TObservation> sequence)
    {
        double[][] logTransitions = [.. Transitions.Select(row => row.Select(probability => Math.Log(probability)).ToArray())];
        double[] scores = [.. Start.Select(probability => Math.Log(probability))];
        double[] next = new double[States], emitted = new double[States];
        int[] cameFrom = new int[sequence.Count * States], path = new int[sequence.Count];
        for (int t = 0; t < path.Length; t++)
        {
            Array.Fill(next, double.NegativeInfinity);
            _emissions.Score(sequence[t], emitted);
            for (int from = 0; from < States; from++)
            {
                scores[from] += emitted[from];
                foreach (int to in _successors[from])
                {
                    if (scores[from] + logTransitions[from][to] > next[to])
                    {
                        (next[to], cameFrom[(t * States) + to]) = (scores[from] + logTransitions[from][to], from);
                    }
                }
            }

            (scores, next) = (next, scores);
        }

        for (int t = path.Length - 1; t >= 0; t--)
        {
            path[t] = t == path.Length - 1 ? Array.IndexOf(next, next.Max()) : cameFrom[(t * States) + path[t + 1]];
        }

        return path;
    }

    /// <summary>Fits the emissions to a first guess at which frames belong to which state.</summary>
    internal void Seed(IEnumerable<(TObservation Observation, int State)> guesses)
    {
        var shares = new double[States];
        foreach ((TObservation observation, int state) in guesses)
        {
            shares[state] = 1;
            _emissions.Gather(observation, shares);
            shares[state] = 0;
        }

        _emissions.Refit();
    }

    /// <summary>One round of Baum-Welch.</summary>
    /// <returns>The log-likelihood of the sequences before it.</returns>
    internal double Improve(IReadOnlyList<IReadOnlyList<TObservation>> sequences)
    {
        double[] starts = new double[States];
        double[][] moves = Rows.Of(States, States);
        double total = sequences.Sum(sequence => Gather(sequence, starts, moves));
        _emissions.Refit();
        RefitTransitions(moves);
        if (_topology == Topology.Full)
        {
            Start = Rows.Normalised(starts.Select(count => count + 1));
        }

        return total;
    }

    private bool IsAllowed(int from, int to, int states) =>
        _topology == Topology.Full || to == from || to == (_topology == Topology.Cyclic ? (from + 1) % states : from + 1);

    private void RefitTransitions(double[][] moves)
    {
        for (int from = 0; from < States; from++)
        {
            double floor = (LeastTransition * moves[from].Sum()) + 1e-9;
            Transitions[from] = Rows.Normalised(moves[from].Select((count, to) => IsAllowed(from, to, States) ? Math.Max(count, floor) : 0));
        }
    }

    /// <summary>The forward pass. Each frame's beliefs sum to 1, and its likelihoods are scaled by the same factor.</summary>
    private double Forward(IReadOnlyList<TObservation> sequence, out double[] beliefs, out double[] likelihoods)
    {
        beliefs = new double[sequence.Count * States];
        likelihoods = new double[beliefs.Length];
        double total = 0;
        for (int t = 0; t < sequence.Count; t++)
        {
            Span<double> belief = beliefs.AsSpan(t * States, States), likelihood = likelihoods.AsSpan(t * States, States);
            _emissions.Score(sequence[t], likelihood);
            double best = double.NegativeInfinity, scale = 0;
            for (int from = 0; from < States; from++)
            {
                best = Math.Max(best, likelihood[from]);
                belief[from] += t == 0 ? Start[from] : 0;
                foreach (int to in t == 0 ? [] : _successors[from])
                {
                    belief[to] += beliefs[((t - 1) * States) + from] * Transitions[from][to];
                }
            }

            for (int state = 0; state < States; state++)
            {
                likelihood[state] = Math.Exp(Math.Max(likelihood[state] - best, LeastLogLikelihood));
                scale += belief[state] *= likelihood[state];
            }

            for (int state = 0; state < States; state++)
            {
                belief[state] /= scale;
                likelihood[state] /= scale;
            }

            total += best + Math.Log(scale);
        }

        return total;
    }

    /// <summary>The backward pass, which adds the sequence's expected counts to those given and to the emissions'.</summary>
    private double Gather(IReadOnlyList<TObservation> sequence, double[] starts, double[][] moves)
    {
        double total = Forward(sequence, out double[] beliefs, out double[] likelihoods);
        double[] later = new double[States], future = new double[States], shares = new double[States];
        for (int t = sequence.Count - 1; t >= 0; t--)
        {
            bool isLast = t == sequence.Count - 1;
            for (int from = 0; from < States; from++)
            {
                double belief = beliefs[(t * States) + from], sum = isLast ? 1 : 0;
                foreach (int to in isLast ? [] : _successors[from])
                {
                    double onward = Transitions[from][to] * likelihoods[((t + 1) * States) + to] * later[to];
                    moves[from][to] += belief * onward;
                    sum += onward;
                }

                // The future of a state that the past has all but ruled out could grow without bound.
                future[from] = Math.Min(sum, 1e200);
                shares[from] = belief * sum;
                starts[from] += t == 0 ? shares[from] : 0;
            }

            _emissions.Gather(sequence[t], shares);
            (later, future) = (future, later);
        }

        return total;
    }
}
