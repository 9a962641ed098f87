namespace SailNode.Training.Markov;

/// <summary>Trains an HMM on any number of sequences. The same sequences and settings give the same model.</summary>
/// <param name="States">At least 1.</param>
/// <param name="Topology">The moves allowed.</param>
internal sealed record BaumWelch(int States, Topology Topology)
{
    private const int TrialRounds = 3;
    private const int TrialFrames = 3000;
    private const double SettledGainPerFrame = 1e-4;

    /// <summary>The most rounds; training stops earlier once it gains nothing.</summary>
    public int Rounds { get; init; } = 15;

    /// <summary>How many random beginnings are tried briefly. A left-to-right model needs none: it divides each sequence evenly.</summary>
    public int Trials { get; init; } = 6;

    public int Seed { get; init; } = 1;

    /// <param name="sequences">Symbols from 0 to <paramref name="symbols"/> - 1.</param>
    /// <param name="symbols">The size of the alphabet.</param>
    /// <param name="floor">About the least probability of any symbol.</param>
    public HiddenMarkovModel<int, DiscreteEmissions> Discrete(IReadOnlyList<IReadOnlyList<int>> sequences, int symbols, double floor = 1e-3) =>
        Train(sequences, () => new DiscreteEmissions(States, symbols, floor));

    /// <param name="sequences">Frames of one length.</param>
    /// <param name="floor">The least variance of a state, as a share of that feature's variance over all the frames.</param>
    public HiddenMarkovModel<float[], GaussianEmissions> Gaussian(IReadOnlyList<IReadOnlyList<float[]>> sequences, double floor = 0.05)
    {
        float[][] frames = [.. sequences.SelectMany(sequence => sequence)];
        double[] means = [.. frames[0].Select((_, i) => frames.Average(frame => (double)frame[i]))];
        double[] variances = [.. means.Select((mean, i) => frames.Average(frame => (frame[i] - mean) * (frame[i] - mean)) + 1e-6)];
        return Train(sequences, () => new GaussianEmissions(States, means, variances, floor));
    }

    private HiddenMarkovModel<T, TEmissions> Train<T, TEmissions>(IReadOnlyList<IReadOnlyList<T>> sequences, Func<TEmissions> newEmissions)
        where TEmissions : class
    {
        int frames = sequences.Sum(sequence => sequence.Count);
        ArgumentOutOfRangeException.ThrowIfZero(frames, nameof(sequences));
        HiddenMarkovModel<T, TEmissions> Seeded(IEnumerable<(T, int)> guesses)
        {
            var seeded = new HiddenMarkovModel<T, TEmissions>(States, Topology, newEmissions());
            seeded.Seed(guesses);
            return seeded;
        }

        var random = new Random(Seed);
        IReadOnlyList<T>[] few = [.. sequences.Where(sequence => sequence.Count > 0).Where((_, i) => i % (1 + (frames / TrialFrames)) == 0)];
        HiddenMarkovModel<T, TEmissions> model = Topology == Topology.LeftToRight
            ? Seeded(sequences.SelectMany(sequence => Divided(sequence, 0, sequence.Count)))
            : Enumerable.Range(0, Trials).Select(_ => Seeded(RandomStretch(few, random))).MaxBy(trial => Improve(trial, few, TrialRounds))!;
        Improve(model, sequences, Rounds);
        return model;
    }

    private static double Improve<T, TEmissions>(HiddenMarkovModel<T, TEmissions> model, IReadOnlyList<IReadOnlyList<T>> sequences, int rounds)
        where TEmissions : class
    {
        double settled = SettledGainPerFrame * sequences.Sum(sequence => sequence.Count);
        double score = double.NegativeInfinity, gain = double.PositiveInfinity;
        for (int round = 0; round < rounds && gain > settled; round++)
        {
            double before = score;
            score = model.Improve(sequences);
            gain = score - before;
        }

        return score;
    }

    /// <summary>A guess at one cycle: a stretch of 1 to 6 frames a state, from anywhere.</summary>
    private IEnumerable<(T, int)> RandomStretch<T>(IReadOnlyList<T>[] sequences, Random random)
    {
        IReadOnlyList<T> sequence = sequences[random.Next(sequences.Length)];
        int length = Math.Min(sequence.Count, (int)(States * Math.Pow(6, random.NextDouble())));
        return Divided(sequence, random.Next(sequence.Count - length + 1), length);
    }

    private IEnumerable<(T, int)> Divided<T>(IReadOnlyList<T> sequence, int start, int length) =>
        Enumerable.Range(0, length).Select(t => (sequence[start + t], (int)((long)t * States / length)));
}
