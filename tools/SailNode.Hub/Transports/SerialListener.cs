using SailNode.Emulator.Nodes;
using SailNode.Firmware.Link.Wire;
using SailNode.Hub.Engine;

namespace SailNode.Hub.Transports;

/// <summary>Finds the packets in what one serial port receives.</summary>
internal sealed class SerialListener : IDisposable
{
    private const string PlainLine = "EVENT ";

    private readonly SerialFramer _framer = new();
    private readonly HubEngine _engine;
    private readonly SerialConnection _port;
    private readonly Action _warnOfPlainText;
    private int _plainMatched;

    public SerialListener(string name, HubEngine engine, Action<string> warn)
    {
        _engine = engine;
        _warnOfPlainText = () => warn($"{name}: the node writes plain text, which a hub does not read; pair it without --uart text, and flash it with --config");
        _port = new SerialConnection(name, warn);
        if (_port.Start(Take) is { } cause)
        {
            warn($"{name}: {cause}; trying again until it opens");
        }
    }

    public void Dispose() => _port.Dispose();

    private void Take(ArraySegment<byte> bytes)
    {
        WatchForPlainText(bytes);
        Arrival[] arrivals = [.. bytes.Select(value => _framer.Add(value)).OfType<byte[]>().Select(packet => new Arrival(packet, Reply))];
        if (arrivals.Length > 0)
        {
            _plainMatched = PlainLine.Length;
            _engine.Receive(arrivals);
        }
    }

    /// <summary>Stops at the first warning or packet.</summary>
    private void WatchForPlainText(ArraySegment<byte> bytes)
    {
        foreach (byte value in bytes.TakeWhile(_ => _plainMatched < PlainLine.Length))
        {
            _plainMatched = value == PlainLine[_plainMatched] ? _plainMatched + 1 : 0;
            if (_plainMatched == PlainLine.Length)
            {
                _warnOfPlainText();
            }
        }
    }

    private void Reply(byte[] packet) => _port.Write(SerialFramer.Frame(packet));
}
