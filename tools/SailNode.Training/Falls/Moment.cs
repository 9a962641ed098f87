namespace SailNode.Training.Falls;

/// <summary>One frame at which the node would have asked whether a fall has begun.</summary>
/// <param name="Frame">Its number in the clip.</param>
/// <param name="Lead">Seconds until the impact; infinite without a fall.</param>
/// <param name="Window">Where its window begins among the clip's observations.</param>
/// <param name="Measures">From <c>Onset.Measure</c>.</param>
internal readonly record struct Moment(int Frame, double Lead, int Window, int[] Measures)
{
    /// <summary>A warning counts if it comes this long before the impact, and no earlier than <see cref="MostLead"/>.</summary>
    public const double LeastLead = 0.1;

    public const double MostLead = 1;

    /// <summary>Whether a warning now would be a right one.</summary>
    public bool IsTimely => Lead <= MostLead;

    /// <summary>Whether this is among the last chances, when any fall is well under way.</summary>
    public bool IsFalling => Lead < 0.2;

    /// <summary>Whether a warning now would be plainly wrong.</summary>
    public bool IsSafe => Lead > 1.2;
}
