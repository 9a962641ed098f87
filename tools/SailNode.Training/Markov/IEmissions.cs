namespace SailNode.Training.Markov;

/// <summary>What each state of an HMM emits.</summary>
internal interface IEmissions<in TObservation>
{
    /// <summary>Writes the observation's log-likelihood in each state.</summary>
    void Score(TObservation observation, Span<double> logLikelihoods);

    /// <summary>Counts the observation towards each state, by that state's share.</summary>
    void Gather(TObservation observation, ReadOnlySpan<double> shares);

    /// <summary>Replaces the parameters with those that best explain what was gathered, and forgets that.</summary>
    void Refit();
}
