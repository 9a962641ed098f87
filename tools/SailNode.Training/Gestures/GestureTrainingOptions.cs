using SailNode.Emulator.Models;

namespace SailNode.Training.Gestures;

/// <summary>What a gesture model takes besides its recordings.</summary>
internal sealed record GestureTrainingOptions
{
    public int Seed { get; init; } = 1;

    /// <summary>The codes that the user sets, by gesture name.</summary>
    public IReadOnlyDictionary<string, int> Codes { get; init; } = new Dictionary<string, int>();

    /// <summary>The model that this one replaces; its gestures keep their codes.</summary>
    public ModelFile? Previous { get; init; }

    /// <summary>Other names for the recordings' labels; an empty name makes background.</summary>
    public IReadOnlyDictionary<string, string> Renamed { get; init; } = new Dictionary<string, string>();

    /// <summary>What usually follows what; without it, everything is as likely.</summary>
    public UsageLog? Usage { get; init; }

    /// <summary>The log-odds that a command needs beyond the usual; negative to hear more.</summary>
    public double Caution { get; init; }
}
