namespace SailNode.Dsp;

/// <summary>The one unit and rate in which every recogniser sees motion, whatever the chip.</summary>
public static class Units
{
    public const int SamplesPerSecond = 100;
    public const int OneG = 4096;
    public const int OneDegreePerSecond = 16;

    /// <summary>No axis of a sample lies beyond ±16 g.</summary>
    public const int MaxAcceleration = 16 * OneG;

    /// <summary>No axis of a sample lies beyond ±2048 deg/s.</summary>
    public const int MaxTurnRate = 2048 * OneDegreePerSecond;
}
