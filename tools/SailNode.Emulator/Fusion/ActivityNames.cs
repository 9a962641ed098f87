using System.Text.Json;
using SailNode.Firmware.Activity;

namespace SailNode.Emulator.Fusion;

/// <summary>How activity is spelt in labels and events.</summary>
internal static class ActivityNames
{
    public const string WaistAlone = "waist";
    public const string WaistAndFoot = "waist+foot";

    /// <summary>The label of each <see cref="ActivityState"/>, by its number.</summary>
    public static IReadOnlyList<string> Labels { get; } = [.. Enum.GetNames<ActivityState>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
}
