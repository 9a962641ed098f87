namespace SailNode.Firmware;

/// <summary>Where a node is worn. The numbers are stored and sent, so they never change.</summary>
public enum NodeRole
{
    Finger = 0,
    Wrist = 1,
    Waist = 2,
    Foot = 3,
}
