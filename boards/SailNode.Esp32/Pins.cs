using System.Device.Adc;
using System.Device.Gpio;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Hardware.Esp32.Rmt;
using SailNode.Firmware.Boards;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Ports;

namespace SailNode.Esp32;

internal sealed class LevelPin : IOutputPin
{
    private readonly GpioPin _pin;
    private readonly bool _onLevel;

    public LevelPin(GpioPin pin, bool onLevel)
    {
        _pin = pin;
        _onLevel = onLevel;
        Write(false);
    }

    public void Write(bool isOn) => _pin.Write(isOn == _onLevel ? PinValue.High : PinValue.Low);
}

/// <summary>A passive buzzer.</summary>
internal sealed class TonePin : IOutputPin
{
    private const int Hertz = 4000;

    private readonly PwmChannel _channel;

    public TonePin(int pin)
    {
        Configuration.SetPinFunction(pin, DeviceFunction.PWM1);
        _channel = PwmChannel.CreateFromPin(pin, Hertz);
        _channel.Stop();
    }

    public void Write(bool isOn)
    {
        if (isOn)
        {
            _channel.Start();
        }
        else
        {
            _channel.Stop();
        }
    }
}

/// <summary>The first LED of a WS2812 chain.</summary>
internal sealed class PixelPin : IOutputPin
{
    private readonly TransmitterChannel _channel;
    private readonly byte[] _lit = Ws2812.Pulses(Ws2812.DimWhite);
    private readonly byte[] _dark = Ws2812.Pulses(0);

    public PixelPin(int pin)
    {
        _channel = new TransmitterChannel(new TransmitChannelSettings(pin) { ClockDivider = Ws2812.ClockDivider, EnableCarrierWave = false });
        Write(false);
    }

    public void Write(bool isOn) => _channel.SendData(isOn ? _lit : _dark, true);
}

internal sealed class IndicatorPins : IIndicatorPins
{
    public IOutputPin? Led { get; set; }

    public IOutputPin? Buzzer { get; set; }

    public void Drive(bool isLit, bool isBuzzing)
    {
        Led?.Write(isLit);
        Buzzer?.Write(isBuzzing);
    }
}

internal sealed class Button : IButton
{
    private readonly GpioPin _pin;

    public Button(GpioPin pin) => _pin = pin;

    public bool IsPressed => _pin.Read() == PinValue.Low;
}

internal sealed class AdcBattery : IBattery
{
    private readonly Wiring _wiring;
    private readonly AdcChannel _channel;

    public AdcBattery(Wiring wiring)
    {
        _wiring = wiring;
        _channel = new AdcController().OpenChannel(wiring[Wire.BatteryChannel]);
    }

    public int Millivolts => _wiring.BatteryMillivolts(_channel.ReadValue());
}
