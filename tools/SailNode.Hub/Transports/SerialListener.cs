using SailNode.Emulator.Nodes;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;

namespace SailNode.Hub.Transports;

/// <summary>Finds the packets in what one serial port receives.</summary>
internal sealed class SerialListener : IDisposable
{
    private readonly SerialFramer _framer = new();
    private readonly HubEngine _engine;
    private readonly SerialConnection _port;

    public SerialListener(string name, HubEngine engine, Action<string> warn)
    {
        _engine = engine;
        _port = new SerialConnection(name, warn);
        if (_port.Start(Take) is { } cause)
        {
            warn($"{name}: {cause}; trying again until it opens");
        }
    }

    public void Dispose() => _port.Dispose();

    private void Take(ArraySegment<byte> bytes)
    {
        Arrival[] arrivals = [.. bytes.Select(value => _framer.Add(value)).OfType<byte[]>().Select(packet => new Arrival(packet, Reply))];
        if (arrivals.Length > 0)
        {
            _engine.Receive(arrivals);
        }
    }

    private void Reply(byte[] packet) => _port.Write(SerialFramer.Frame(packet));
}
