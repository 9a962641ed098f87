namespace SailNode.Firmware.Gestures;

/// <summary>A movement that the scorer takes for a finished gesture. There is one, and it is reused.</summary>
public sealed class Candidate
{
    /// <summary>The share of a gesture whose best path was the likeliest state in every frame.</summary>
    public const int FullShare = 256;

    internal Candidate(int gestures) => Shares = new int[gestures];

    /// <summary>The age of its last frame.</summary>
    public int Newest { get; internal set; }

    /// <summary>The age of the frame before its first.</summary>
    public int Oldest { get; internal set; }

    /// <summary>For each gesture, how much of the evidence against background its HMM collected; 0 if it did not finish.</summary>
    public int[] Shares { get; }
}
