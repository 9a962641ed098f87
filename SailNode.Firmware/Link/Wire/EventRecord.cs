using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Link.Wire;

/// <summary>The layout of one event, which is the same in a queue, in storage and on the wire.</summary>
public static class EventRecord
{
    public const int MadeAt = 8;
    public const int TimeAt = 16;
    public const int TypeAt = 24;
    public const int CodeAt = 25;
    public const int ConfidenceAt = 26;
    public const int SamplesAgoAt = 27;
    public const int CountAt = 29;
    public const int LabelLengthAt = 31;
    public const int LabelAt = 32;

    /// <summary>In place of the time of an alarm from before the node's last restart.</summary>
    public const long MadeBeforeRestart = -1;

    /// <summary>How long a command or a fall warning is worth acting on.</summary>
    public const int LifeMilliseconds = 3000;

    public static int LengthAt(byte[] records, int at) => LabelAt + records[at + LabelLengthAt];

    /// <summary>Whether whole records fill the range exactly.</summary>
    public static bool AreWhole(byte[] records, int at, int end)
    {
        while (at + LabelAt <= end)
        {
            at += LengthAt(records, at);
        }

        return at == end;
    }

    public static bool Expires(EventType type) => type == EventType.Command || type == EventType.FallWarning;

    public static bool IsAlarm(EventType type) => type == EventType.Fall || type == EventType.StillLying || type == EventType.Help;
}
