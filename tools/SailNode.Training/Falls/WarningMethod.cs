namespace SailNode.Training.Falls;

/// <summary>The ways to decide on a warning that can be compared. A node uses the last.</summary>
internal enum WarningMethod
{
    /// <summary>The best fall model's log-likelihood less the best other model's.</summary>
    HmmsAlone,

    /// <summary>The published method.</summary>
    SvmOnLikelihoods,

    SvmOnMeasures,

    SvmOnBoth,
}
