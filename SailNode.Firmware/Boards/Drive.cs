namespace SailNode.Firmware.Boards;

/// <summary>How an output is turned on. The numbers are stored, so they never change.</summary>
public enum Drive
{
    High = 0,
    Low = 1,

    /// <summary>By a square wave, for a passive buzzer.</summary>
    Tone = 2,

    /// <summary>By lighting the first LED of a WS2812 chain.</summary>
    Ws2812 = 3,
}
