namespace SailNode.Training.Markov;

/// <summary>Which moves between states an HMM allows. A path may end in any state.</summary>
internal enum Topology
{
    /// <summary>Starts in the first state; stays or moves on to the next.</summary>
    LeftToRight,

    /// <summary>Starts anywhere; stays or moves on to the next, and from the last to the first.</summary>
    Cyclic,

    /// <summary>Starts anywhere and moves anywhere.</summary>
    Full,
}
