namespace SailNode.Firmware.Indication;

/// <summary>The LED, and the buzzer or vibration motor. A board ignores what it lacks.</summary>
public interface IIndicatorPins
{
    /// <summary>Called only when one of the two changes; both start off.</summary>
    void Drive(bool isLit, bool isBuzzing);
}
