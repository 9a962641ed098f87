namespace SailNode.Training.Hand;

/// <summary>What the user of <c>train hand</c> can choose.</summary>
internal sealed record HandSettings
{
    public int Layers { get; init; } = 1;

    /// <summary>Cells in each layer.</summary>
    public int Width { get; init; } = 12;

    /// <summary>The most epochs before early stopping ends the search anyway.</summary>
    public int Epochs { get; init; } = 200;

    /// <summary>How many epochs in a row may bring no gain on the held-out people.</summary>
    public int Patience { get; init; } = 20;

    public int Seed { get; init; } = 1;
}
