using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

/// <summary>Reads an option that names one of an enum's values. Numbers are refused, which the parser would take.</summary>
internal static class Choice
{
    public static T Of<T>(string option, string text)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => text.Equals(value.ToString(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{option} must be one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}, not \"{text}\"");
}
