namespace SailNode.Recordings;

/// <summary>What a file cannot say for itself, and where to send warnings.</summary>
public sealed record ReadOptions
{
    public Action<string> Warn { get; init; } = _ => { };
}
