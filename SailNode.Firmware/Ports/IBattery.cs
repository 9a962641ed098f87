namespace SailNode.Firmware.Ports;

public interface IBattery
{
    /// <summary>The voltage of one lithium cell; 0 when it is unknown.</summary>
    int Millivolts { get; }
}
