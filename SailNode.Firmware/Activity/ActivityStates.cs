namespace SailNode.Firmware.Activity;

/// <summary>How the states relate to each other.</summary>
public static class ActivityStates
{
    public const int Count = 16;

    /// <summary>The gaits are the states from <see cref="ActivityState.Walking"/> on.</summary>
    public const int Gaits = 4;

    public static bool IsGait(ActivityState state) => state >= ActivityState.Walking && state <= ActivityState.Running;

    public static bool IsTransition(ActivityState state) => state > ActivityState.Running;

    /// <summary>The transition that leads from one steady state to another, or None if they follow each other directly.</summary>
    public static ActivityState Between(ActivityState from, ActivityState to)
    {
        if (IsGait(from) && IsGait(to))
        {
            return IsStairs(from) == IsStairs(to) ? ActivityState.None : IsStairs(to) ? ActivityState.WalkToStair : ActivityState.StairToWalk;
        }

        from = IsGait(from) ? ActivityState.Standing : from;
        to = IsGait(to) ? ActivityState.Standing : to;
        return from == to ? ActivityState.None : from switch
        {
            ActivityState.Standing => to == ActivityState.Sitting ? ActivityState.StandToSit : ActivityState.StandToLie,
            ActivityState.Sitting => to == ActivityState.Standing ? ActivityState.SitToStand : ActivityState.SitToLie,
            ActivityState.Lying => to == ActivityState.Standing ? ActivityState.LieToStand : ActivityState.LieToSit,
            _ => ActivityState.None,
        };
    }

    internal static bool IsStairs(ActivityState state) => state == ActivityState.Upstairs || state == ActivityState.Downstairs;
}
