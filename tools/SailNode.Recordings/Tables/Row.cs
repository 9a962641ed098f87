using System.Numerics;

namespace SailNode.Recordings.Tables;

/// <summary>A row in the file's own units. What is missing or unreadable is NaN.</summary>
internal struct Row
{
    public long Line;
    public double Time;
    public Vector3 Acceleration;
    public Vector3 Turn;
    public string Label;

    /// <summary>The time was a date or a time of day, and is in seconds.</summary>
    public bool IsDate;

    public bool FollowsBlank;

    /// <summary>The row has too few or too many cells, so none of its values can be trusted.</summary>
    public bool IsBroken;

    public static bool IsWhole(Vector3 value) => float.IsFinite(value.X + value.Y + value.Z);
}
