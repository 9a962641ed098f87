namespace SailNode.Firmware.Ports;

/// <summary>An LED, a buzzer or a signal to other hardware. The adapter knows which level means on.</summary>
public interface IOutputPin
{
    void Write(bool isOn);
}
