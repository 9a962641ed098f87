using System;
using System.IO.Ports;
using System.Text;
using nanoFramework.Hardware.Esp32;
using SailNode.Dsp;
using SailNode.Firmware.Ports;

namespace SailNode.Esp32;

/// <summary>The second UART: the first, behind the USB port, belongs to the runtime, which lets only text out.</summary>
internal sealed class SerialLine : ISerialLine
{
    private readonly SerialPort _port;
    private readonly bool _echoesToUsb;

    public SerialLine(int transmit, int receive, bool echoesToUsb)
    {
        Configuration.SetPinFunction(transmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(receive, DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", 115200) { ReadBufferSize = 2048, WriteTimeout = 200 };
        _port.Open();
        _echoesToUsb = echoesToUsb;
    }

    /// <summary>Waits 87 µs for each byte that does not fit the UART's 128-byte FIFO: the runtime has no buffer for sending.</summary>
    public void Write(byte[] data, int count)
    {
        try
        {
            _port.Write(data, 0, count);
            if (_echoesToUsb)
            {
                Console.Write(Encoding.UTF8.GetString(data, 0, count));
            }
        }
        catch (Exception)
        {
            // To the link this is one more lost frame.
        }
    }

    public int Read(byte[] buffer)
    {
        int waiting = IntMath.Min(_port.BytesToRead, buffer.Length);
        return waiting > 0 ? _port.Read(buffer, 0, waiting) : 0;
    }
}
