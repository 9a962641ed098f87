using System.Text;

namespace SailNode.Recordings;

/// <summary>What a file cannot say for itself, and where to send warnings.</summary>
internal sealed record ReadOptions
{
    public Action<string> Warn { get; init; } = _ => { };

    public Unit? AccelerationUnit { get; init; }

    public Unit? TurnUnit { get; init; }

    public Unit? TimeUnit { get; init; }

    /// <summary>Samples a second, for files without a usable time column.</summary>
    public double? Rate { get; init; }

    /// <summary>The names of a table's columns in order, in place of its header.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>For text that has no byte-order mark and is not UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    public LabelSource Labels { get; init; }
}
