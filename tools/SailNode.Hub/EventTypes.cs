namespace SailNode.Hub;

/// <summary>The types of <see cref="HubEvent"/>. They are stored, so they never change.</summary>
internal static class EventTypes
{
    public const string Command = "command";
    public const string FallWarning = "fall-warning";
    public const string Fall = "fall";
    public const string StillLying = "still-lying";
    public const string Help = "help";
    public const string AlarmCancelled = "alarm-cancelled";
    public const string Activity = "activity";
    public const string Exercise = "exercise";
    public const string Hand = "hand";
    public const string Repetitions = "repetitions";

    /// <summary>The hub's own, as are those below. The label is the alarm's type, and the code its id.</summary>
    public const string AlarmAcknowledged = "alarm-acknowledged";

    /// <summary>A node's condition has begun (code 1) or ended (code 0).</summary>
    public const string Health = "health";

    /// <summary>Labelled <c>requested</c>, and then <c>done</c> or <c>failed</c> with the result as its detail.</summary>
    public const string SelfTest = "selftest";
}
