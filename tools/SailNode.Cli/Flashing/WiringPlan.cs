using SailNode.Firmware.Boards;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>Turns a profile into what the node stores, and refuses pins that cannot do their job.</summary>
internal sealed class WiringPlan
{
    private const int MaxMillivolts = 20_000;

    // Left out: numbers that do not exist, and the pins of the flash memory and of the USB port.
    private static readonly Dictionary<string, Processor> Processors = new()
    {
        ["esp32"] = new([0, 2, 4, 5, .. Span(12, 19), 21, 22, 23, 25, 26, 27, .. Span(32, 39)], InputOnly: Span(34, 39), Adc: [36, 37, 38, 39, 32, 33, 34, 35]),
        ["esp32-pico"] = new([0, 2, 4, 5, 9, 10, .. Span(12, 15), 18, 19, 21, 22, 23, 25, 26, 27, .. Span(32, 39)], InputOnly: Span(34, 39), Adc: [36, 37, 38, 39, 32, 33, 34, 35]),
        ["esp32-s3"] = new([.. Span(0, 18), 21, .. Span(33, 48)], InputOnly: [], Adc: Span(1, 10)),
        ["esp32-c3"] = new([.. Span(0, 10), 20, 21], InputOnly: [], Adc: Span(0, 4)),
    };

    private readonly Wiring _wiring = new();
    private readonly Dictionary<int, string> _uses = [];
    private readonly Processor _processor;
    private readonly string _name;

    private WiringPlan(string processor)
    {
        _name = processor;
        _processor = Processors.GetValueOrDefault(processor) ?? throw new InputException($"\"processor\" must be one of {string.Join(", ", Processors.Keys)}");
    }

    public static Wiring Of(BoardProfile board)
    {
        var plan = new WiringPlan(board.Processor);
        plan.AddBuses(board);
        plan.AddWearersSide(board);
        plan.AddPower(board);
        return plan._wiring;
    }

    private static int[] Span(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }

    private void AddBuses(BoardProfile board)
    {
        Require(board.I2c is not null || board.Spi is not null, "the sensor needs \"i2c\" or \"spi\"");
        Add(Wire.Sda, board.I2c?.Sda, "i2c.sda");
        Add(Wire.Scl, board.I2c?.Scl, "i2c.scl");
        Add(Wire.SpiClock, board.Spi?.Sck, "spi.sck");
        Add(Wire.SpiMiso, board.Spi?.Miso, "spi.miso", isInput: true);
        Add(Wire.SpiMosi, board.Spi?.Mosi, "spi.mosi");
        Add(Wire.SpiSelect, board.Spi?.Cs, "spi.cs");
        Add(Wire.Transmit, board.Uart.Tx, "uart.tx");
        Add(Wire.Receive, board.Uart.Rx, "uart.rx", isInput: true);
    }

    private void AddWearersSide(BoardProfile board)
    {
        Add(Wire.Button, board.Button, "button", isInput: true);
        _wiring[Wire.ButtonPullUp] = board.Button is { } button && !_processor.InputOnly.Contains(button) ? 1 : -1;
        Add(Wire.Led, Wire.LedDrive, board.Led, "led", Drive.High, Drive.Low, Drive.Ws2812);
        Add(Wire.Buzzer, Wire.BuzzerDrive, board.Buzzer, "buzzer", Drive.High, Drive.Low, Drive.Tone);

        // The runtime opens every output low, which would be a false warning at each start.
        Add(Wire.Warning, Wire.WarningDrive, board.Warning, "warning", Drive.High);
    }

    private void AddPower(BoardProfile board)
    {
        Require(board.HeldHigh.Count <= Wiring.MaxHeldHigh, $"\"heldHigh\" takes at most {Wiring.MaxHeldHigh} pins");
        foreach ((int index, int pin) in board.HeldHigh.Index())
        {
            Add(Wire.HeldHigh + index, pin, "heldHigh");
        }

        Require(!board.Axp192 || board is { I2c: not null, Battery: null }, "\"axp192\" needs \"i2c\", and takes the place of \"battery\"");
        _wiring[Wire.Axp192] = board.Axp192 ? 1 : -1;
        if (board.Battery is { } battery)
        {
            Claim(battery.Pin, "battery", isInput: true);
            Require(_processor.Adc.Contains(battery.Pin), $"battery: GPIO {battery.Pin} cannot measure a voltage beside Wi-Fi; use one of {string.Join(", ", _processor.Adc.Order())}");
            Require(
                battery.MillivoltsAtZero >= 0 && battery.MillivoltsAtZero < battery.MillivoltsAtFullScale && battery.MillivoltsAtFullScale <= MaxMillivolts,
                $"battery: the millivolts must rise from zero to full scale, within 0 to {MaxMillivolts}");
            _wiring[Wire.BatteryChannel] = Array.IndexOf(_processor.Adc, battery.Pin);
            _wiring[Wire.BatteryAtZero] = battery.MillivoltsAtZero;
            _wiring[Wire.BatteryAtFullScale] = battery.MillivoltsAtFullScale;
        }
    }

    private void Add(Wire pin, Wire drive, BoardProfile.Output? output, string use, params Drive[] drives)
    {
        if (output is not null)
        {
            Require(drives.Contains(output.Drive), $"{use}: \"drive\" must be one of {string.Join(", ", drives).ToLowerInvariant()}");
            Add(pin, output.Pin, use);
            _wiring[drive] = (int)output.Drive;
        }
    }

    private void Add(Wire wire, int? pin, string use, bool isInput = false)
    {
        if (pin is { } number)
        {
            Claim(number, use, isInput);
            _wiring[wire] = number;
        }
    }

    private void Claim(int pin, string use, bool isInput)
    {
        Require(_processor.Pins.Contains(pin), $"{use}: an {_name} has no GPIO {pin}, or needs it for its flash memory or USB port");
        Require(isInput || !_processor.InputOnly.Contains(pin), $"{use}: GPIO {pin} of an {_name} can only be an input");
        Require(_uses.TryAdd(pin, use), $"GPIO {pin} is both {_uses[pin]} and {use}");
    }

    /// <param name="Pins">Those that a profile may use.</param>
    /// <param name="InputOnly">These also lack a pull-up.</param>
    /// <param name="Adc">The pins of the first ADC, by channel.</param>
    private sealed record Processor(int[] Pins, int[] InputOnly, int[] Adc);
}
