namespace SailNode.Recordings;

/// <summary>What the reader refuses. Each is far above real use, and keeps a damaged file from filling the memory.</summary>
internal static class Limits
{
    public const int LineLength = 65_536;
    public const int Columns = 1_024;
    public const int LinesAboveHeader = 200;
    public const int Labels = 1_000;
    public const int FilesInZip = 100_000;
    public const int FolderDepth = 16;
    public const long UnpackedBytes = 16L << 30;
    public const long LabelFileBytes = 64L << 20;

    /// <summary>Recordings pack about 5 to 1. A gzip file does not state its size, so the ratio is what gives it away early.</summary>
    public const int PackingRatio = 200;

    /// <summary>Up to this size, any ratio is fine.</summary>
    public const long HarmlessBytes = 16L << 20;
}
