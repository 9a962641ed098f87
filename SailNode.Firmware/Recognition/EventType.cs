namespace SailNode.Firmware.Recognition;

/// <summary>What a recogniser can report. The numbers are sent and stored, so they never change.</summary>
public enum EventType
{
    Command = 1,
    FallWarning = 2,

    /// <summary>An alarm.</summary>
    Fall = 3,

    /// <summary>A state, which holds until the next of its type; so are the two that follow.</summary>
    Activity = 4,
    Exercise = 5,
    Hand = 6,

    /// <summary>An alarm: the wearer has not got up after a fall.</summary>
    StillLying = 7,

    /// <summary>How often the current exercise has been repeated.</summary>
    Repetitions = 8,

    /// <summary>An alarm: the wearer has held the button down.</summary>
    Help = 9,

    /// <summary>The wearer has called off the node's alarms with the button.</summary>
    AlarmCancelled = 10,
}
