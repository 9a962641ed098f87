namespace SailNode.Firmware.Falls;

/// <summary>Which way the wearer fell. The numbers are the codes of a fall's label, so they never change.</summary>
public enum FallDirection
{
    Unknown = 0,
    Forward = 1,
    Backward = 2,
    Left = 3,
    Right = 4,
}
