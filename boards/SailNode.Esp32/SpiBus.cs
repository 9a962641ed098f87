using System;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using SailNode.Drivers;
using SailNode.Firmware.Boards;

namespace SailNode.Esp32;

internal sealed class SpiBus : IRegisterBus
{
    private const int BusId = 1;

    private readonly SpiDevice _device;
    private readonly byte[] _sent = new byte[256];
    private readonly byte[] _received = new byte[256];

    public SpiBus(Wiring wiring)
    {
        Configuration.SetPinFunction(wiring[Wire.SpiClock], DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(wiring[Wire.SpiMiso], DeviceFunction.SPI1_MISO);
        Configuration.SetPinFunction(wiring[Wire.SpiMosi], DeviceFunction.SPI1_MOSI);
        _device = new SpiDevice(new SpiConnectionSettings(BusId, wiring[Wire.SpiSelect]) { Mode = SpiMode.Mode3, ClockFrequency = 1_000_000 });
    }

    public BusStatus Read(int address, int register, byte[] buffer, int count)
    {
        BusStatus status = Transfer(register, 0, count);
        Array.Copy(_received, 1, buffer, 0, count);
        return status;
    }

    public BusStatus Write(int address, int register, int value) => Transfer(register, value, 1);

    /// <summary>Raising chip select has already ended every transaction.</summary>
    public void Reset()
    {
    }

    private BusStatus Transfer(int register, int value, int count)
    {
        _sent[0] = (byte)register;
        _sent[1] = (byte)value;
        try
        {
            _device.TransferFullDuplex(new SpanByte(_sent, 0, count + 1), new SpanByte(_received, 0, count + 1));
            return BusStatus.Ok;
        }
        catch (Exception)
        {
            return BusStatus.Stuck;
        }
    }
}
