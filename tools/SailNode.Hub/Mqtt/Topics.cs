using System.Text;

namespace SailNode.Hub.Mqtt;

/// <summary>The topics of one hub.</summary>
/// <param name="Hub">Its id, which keeps it apart from other hubs on the broker.</param>
internal sealed record Topics(string Hub)
{
    public const string Online = "online";
    public const string Offline = "offline";

    public string Root => $"sailnode/{Hub}";

    public string Status => $"{Root}/status";

    public string Sync => $"{Root}/sync";

    public NodeTopics EveryNode => new($"{Root}/+");

    /// <summary>
    /// Any text as one topic level that is also an id to Home Assistant. Every byte but a letter, a digit or a hyphen
    /// becomes <c>_</c> and two hex digits, so no two texts share a level.
    /// </summary>
    public static string Level(string text) =>
        string.Concat(Encoding.UTF8.GetBytes(text).Select(code => char.IsAsciiLetterOrDigit((char)code) || code == '-' ? $"{(char)code}" : $"_{code:x2}"));

    public NodeTopics Of(string node) => new($"{Root}/{Level(node)}");
}

/// <summary>The topics of one node.</summary>
internal sealed record NodeTopics(string Root)
{
    public string Status => $"{Root}/status";

    public string Health => $"{Root}/health";

    public string Alarm => $"{Root}/alarm";

    public string Acknowledge => $"{Root}/acknowledge";

    public string AlarmEvents => Events("alarm");

    public string Events(string type) => $"{Root}/event/{type}";

    public string State(string type) => $"{Root}/state/{type}";

    public string Today(string type, string label) => $"{Root}/today/{type}/{Topics.Level(label)}";
}
