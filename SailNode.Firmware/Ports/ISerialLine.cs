namespace SailNode.Firmware.Ports;

/// <summary>A UART at 115200 baud, 8N1, that buffers 1024 bytes or more each way. No member blocks or throws.</summary>
public interface ISerialLine
{
    void Write(byte[] data, int count);

    /// <returns>How many of the bytes that were waiting it put into the buffer; 0 when there were none.</returns>
    int Read(byte[] buffer);
}
