namespace SailNode.Firmware.Ports;

/// <summary>A UART at 115200 baud, 8N1, that buffers 1024 incoming bytes or more. No member throws.</summary>
public interface ISerialLine
{
    /// <summary>Waits at most for the bytes to leave, 22 ms for the longest frame, which the sensor's FIFO covers.</summary>
    void Write(byte[] data, int count);

    /// <returns>How many of the bytes that were waiting it put into the buffer; 0 when there were none.</returns>
    int Read(byte[] buffer);
}
