using System.CommandLine;
using System.Net;
using SailNode.Emulator.Nodes;
using SailNode.Hub;

namespace SailNode.Cli.Hubs;

/// <summary>The options of a command that runs a hub: its home and where it listens.</summary>
internal sealed class ListenOptions
{
    private readonly Option<string> _udp = new("--udp") { HelpName = "addr:port", Description = $"Listen here; nodes on Wi-Fi need this machine's address or 0.0.0.0. Default without --serial: 127.0.0.1:{HubOptions.DefaultPort}." };
    private readonly Option<string[]> _serial = new("--serial") { HelpName = "port", Description = "A serial port with a node on it; may be repeated." };

    public ListenOptions(Command command)
    {
        Home = new HomeOption(command);
        command.Add(_udp);
        command.Add(_serial);
    }

    public HomeOption Home { get; }

    public HubOptions Read(ParseResult parsed, Terminal terminal)
    {
        string[] ports = parsed.GetValue(_serial) ?? [];
        IPEndPoint? usual = ports.Length == 0 ? new IPEndPoint(IPAddress.Loopback, HubOptions.DefaultPort) : null;
        return new HubOptions(Home.Read(parsed)) { Udp = parsed.GetValue(_udp) is { } address ? Destination.ParseAddress(address) : usual, SerialPorts = ports, Warn = terminal.Warn };
    }
}
