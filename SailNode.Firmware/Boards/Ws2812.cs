using SailNode.Firmware.Link;

namespace SailNode.Firmware.Boards;

/// <summary>One colour for a WS2812 LED, as items for the ESP32's RMT peripheral.</summary>
public static class Ws2812
{
    /// <summary>Makes ticks of 50 ns from 80 MHz.</summary>
    public const int ClockDivider = 4;

    /// <summary>Easy to see, and too faint to warm the sensor beside it.</summary>
    public const int DimWhite = 0x101010;

    private const int Bits = 24;
    private const int HighLevel = 0x8000;
    private const int TicksPerBit = 25;
    private const int HighTicksOfZero = 7;
    private const int HighTicksOfOne = 16;

    /// <param name="colour">Green, red and blue, from the highest byte down.</param>
    public static byte[] Pulses(int colour)
    {
        var items = new byte[4 * Bits];
        for (int bit = 0; bit < Bits; bit++)
        {
            int high = ((colour >> (Bits - 1 - bit)) & 1) == 1 ? HighTicksOfOne : HighTicksOfZero;
            Bytes.Put16(items, 4 * bit, HighLevel | high);
            Bytes.Put16(items, (4 * bit) + 2, TicksPerBit - high);
        }

        return items;
    }
}
