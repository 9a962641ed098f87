using System;
using System.Device.Gpio;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using SailNode.Drivers;

namespace SailNode.Esp32;

internal sealed class I2cBus : IRegisterBus
{
    private const int BusId = 1;
    private const int ClockPulses = 9;

    private readonly GpioController _gpio;
    private readonly int _sda;
    private readonly int _scl;
    private readonly I2cDevice?[] _devices = new I2cDevice?[128];
    private readonly byte[] _register = new byte[1];
    private readonly byte[] _registerAndValue = new byte[2];

    public I2cBus(GpioController gpio, int sda, int scl)
    {
        _gpio = gpio;
        _sda = sda;
        _scl = scl;
        Configuration.SetPinFunction(sda, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(scl, DeviceFunction.I2C1_CLOCK);
    }

    public BusStatus Read(int address, int register, byte[] buffer, int count)
    {
        _register[0] = (byte)register;
        return Transfer(address, _register, new SpanByte(buffer, 0, count));
    }

    public BusStatus Write(int address, int register, int value)
    {
        _registerAndValue[0] = (byte)register;
        _registerAndValue[1] = (byte)value;
        return Transfer(address, _registerAndValue, default);
    }

    public void Reset()
    {
        for (int address = 0; address < _devices.Length; address++)
        {
            _devices[address]?.Dispose();
            _devices[address] = null;
        }

        // An interpreted call takes longer than half a period at 100 kHz, so the pulses need no delays.
        GpioPin sda = _gpio.OpenPin(_sda, PinMode.InputPullUp);
        GpioPin scl = _gpio.OpenPin(_scl, PinMode.OutputOpenDrainPullUp);
        for (int pulse = 0; pulse < ClockPulses && sda.Read() == PinValue.Low; pulse++)
        {
            scl.Write(PinValue.Low);
            scl.Write(PinValue.High);
        }

        scl.Write(PinValue.Low);
        sda.SetPinMode(PinMode.OutputOpenDrainPullUp);
        sda.Write(PinValue.Low);
        scl.Write(PinValue.High);
        sda.Write(PinValue.High);
        _gpio.ClosePin(_sda);
        _gpio.ClosePin(_scl);
    }

    private BusStatus Transfer(int address, SpanByte write, SpanByte read)
    {
        try
        {
            I2cDevice device = _devices[address] ??= new I2cDevice(new I2cConnectionSettings(BusId, address, I2cBusSpeed.FastMode));
            return device.WriteRead(write, read).Status switch
            {
                I2cTransferStatus.FullTransfer => BusStatus.Ok,
                I2cTransferStatus.SlaveAddressNotAcknowledged or I2cTransferStatus.PartialTransfer => BusStatus.Nack,
                _ => BusStatus.Stuck,
            };
        }
        catch (Exception)
        {
            return BusStatus.Stuck;
        }
    }
}
