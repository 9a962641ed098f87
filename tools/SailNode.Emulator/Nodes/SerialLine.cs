using System.Collections.Concurrent;
using SailNode.Firmware.Ports;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>A node's UART on one of this machine's serial ports.</summary>
internal sealed class SerialLine : ISerialLine, IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly ConcurrentQueue<byte> _received = [];
    private readonly SerialConnection _port;

    public SerialLine(string name, Action<string> warn)
    {
        _port = new SerialConnection(name, warn);
        if (_port.Start(bytes => bytes.Take(BufferBytes - _received.Count).ToList().ForEach(_received.Enqueue)) is { } cause)
        {
            _port.Dispose();
            throw new InputException(name, cause);
        }
    }

    public void Write(byte[] data, int count) => _port.Write(data[..count]);

    public int Read(byte[] buffer)
    {
        int count = 0;
        while (count < buffer.Length && _received.TryDequeue(out buffer[count]))
        {
            count++;
        }

        return count;
    }

    public void Dispose() => _port.Dispose();
}
