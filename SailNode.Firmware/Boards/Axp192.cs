using SailNode.Drivers;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Boards;

/// <summary>The power chip of the M5StickC Plus.</summary>
public sealed class Axp192 : IBattery
{
    private const int Address = 0x34;
    private const int OutputsRegister = 0x12;
    private const int VoltageRegister = 0x78;
    private const int AdcRegister = 0x82;

    private const int MainSupply = 0x01;
    private const int Backlight = 0x04;
    private const int FiveVolts = 0x40;
    private const int BatteryVoltageAdc = 0x80;

    private readonly IRegisterBus _bus;
    private readonly byte[] _buffer = new byte[2];

    /// <summary>Turns the display's backlight off, and the 5 V rail and the battery's ADC on.</summary>
    public Axp192(IRegisterBus bus)
    {
        _bus = bus;
        Change(OutputsRegister, MainSupply | FiveVolts, Backlight);
        Change(AdcRegister, BatteryVoltageAdc, 0);
    }

    /// <summary>The chip counts in steps of 1.1 mV: eight bits in one register and four in the next.</summary>
    public int Millivolts => _bus.Read(Address, VoltageRegister, _buffer, 2) == BusStatus.Ok ? ((_buffer[0] << 4) | (_buffer[1] & 15)) * 11 / 10 : 0;

    private void Change(int register, int set, int clear)
    {
        if (_bus.Read(Address, register, _buffer, 1) == BusStatus.Ok)
        {
            _bus.Write(Address, register, (_buffer[0] | set) & ~clear);
        }
    }
}
