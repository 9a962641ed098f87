namespace SailNode.Firmware.Boards;

/// <summary>The entries of a <see cref="Wiring"/>: GPIO numbers, unless stated. Their order is the stored order.</summary>
public enum Wire
{
    Sda,
    Scl,
    SpiClock,
    SpiMiso,
    SpiMosi,
    SpiSelect,
    Transmit,
    Receive,
    Button,

    /// <summary>Present when the button's pin has an internal pull-up.</summary>
    ButtonPullUp,
    Led,

    /// <summary>A <see cref="Drive"/>, like the other two of its name.</summary>
    LedDrive,
    Buzzer,
    BuzzerDrive,
    Warning,
    WarningDrive,

    /// <summary>Present when that power chip is on the I2C bus.</summary>
    Axp192,

    /// <summary>A channel of the first ADC; the second does not work beside Wi-Fi.</summary>
    BatteryChannel,

    /// <summary>The battery's millivolts at a reading of 0.</summary>
    BatteryAtZero,

    /// <summary>The battery's millivolts at the highest reading.</summary>
    BatteryAtFullScale,

    /// <summary>The first of <see cref="Wiring.MaxHeldHigh"/> pins that are driven high at start-up.</summary>
    HeldHigh,
}
