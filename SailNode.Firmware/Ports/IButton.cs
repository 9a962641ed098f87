namespace SailNode.Firmware.Ports;

public interface IButton
{
    bool IsPressed { get; }
}
