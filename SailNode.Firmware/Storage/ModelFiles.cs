using SailNode.Firmware.Models;

namespace SailNode.Firmware.Storage;

/// <summary>A node keeps one model of each kind, in a file named after the kind's number.</summary>
public static class ModelFiles
{
    public const int Kinds = (int)ModelKind.Hand;

    /// <summary>A file no longer than this stands for no model, since flashing can overwrite files but not delete them.</summary>
    public const int PlaceholderBytes = 1;

    public static string NameOf(int kind) => "model" + kind.ToString();
}
