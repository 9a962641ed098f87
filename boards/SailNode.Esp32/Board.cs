using System.Device.Gpio;
using SailNode.Drivers;
using SailNode.Firmware.Boards;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;

namespace SailNode.Esp32;

/// <summary>Opens an adapter for each part that the wiring names.</summary>
internal sealed class Board
{
    private readonly GpioController _gpio = new();
    private readonly Wiring _wiring;
    private readonly IRegisterBus? _i2c;

    public Board(Wiring wiring)
    {
        // First of all: one of these may be what keeps the power on.
        for (int i = 0; i < Wiring.MaxHeldHigh && wiring.Has(Wire.HeldHigh + i); i++)
        {
            _gpio.OpenPin(wiring[Wire.HeldHigh + i], PinMode.Output).Write(PinValue.High);
        }

        _wiring = wiring;
        _i2c = wiring.Has(Wire.Sda) ? new I2cBus(_gpio, wiring[Wire.Sda], wiring[Wire.Scl]) : null;
    }

    public ImuFinder OpenSensor() => new(_i2c, _wiring.Has(Wire.SpiSelect) ? new SpiBus(_wiring) : null);

    public IIndicatorPins OpenIndicator() => new IndicatorPins { Led = Output(Wire.Led, Wire.LedDrive), Buzzer = Output(Wire.Buzzer, Wire.BuzzerDrive) };

    public NodePorts OpenPorts(NodeConfiguration node, IStorage storage, ICryptography cryptography) => new(storage, cryptography)
    {
        Radio = node.Network != null ? new WifiRadio() : null,
        Serial = new SerialLine(_wiring[Wire.Transmit], _wiring[Wire.Receive], node.Uart == UartMode.Text),
        Battery = _wiring.Has(Wire.Axp192) ? new Axp192(_i2c!) : _wiring.Has(Wire.BatteryChannel) ? new AdcBattery(_wiring) : null,
        Button = _wiring.Has(Wire.Button) ? new Button(_gpio.OpenPin(_wiring[Wire.Button], _wiring.Has(Wire.ButtonPullUp) ? PinMode.InputPullUp : PinMode.Input)) : null,
        WarningPin = Output(Wire.Warning, Wire.WarningDrive),
    };

    private IOutputPin? Output(Wire pin, Wire drive) => (Drive)_wiring[drive] switch
    {
        Drive.High => new LevelPin(_gpio.OpenPin(_wiring[pin], PinMode.Output), true),
        Drive.Low => new LevelPin(_gpio.OpenPin(_wiring[pin], PinMode.Output), false),
        Drive.Tone => new TonePin(_wiring[pin]),
        Drive.Ws2812 => new PixelPin(_wiring[pin]),
        _ => null,
    };
}
