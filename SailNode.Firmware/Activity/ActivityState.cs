namespace SailNode.Firmware.Activity;

/// <summary>What a waist node reports. The numbers are the events' codes, so they never change.</summary>
public enum ActivityState
{
    /// <summary>What was reported before has turned out wrong; any state may follow.</summary>
    None = 0,
    Standing = 1,
    Sitting = 2,
    Lying = 3,
    Walking = 4,
    Upstairs = 5,
    Downstairs = 6,
    Running = 7,
    SitToStand = 8,
    StandToSit = 9,
    SitToLie = 10,
    LieToSit = 11,
    StandToLie = 12,
    LieToStand = 13,
    WalkToStair = 14,
    StairToWalk = 15,
}
