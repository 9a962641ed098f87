using System.Net;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>Where an emulated node reports: a UDP address or a serial port.</summary>
internal sealed record Destination(IPEndPoint? Udp, string? SerialPort = null)
{
    private const string UdpPrefix = "udp://";
    private const string SerialPrefix = "serial:";

    public static Destination Parse(string text)
    {
        if (text.StartsWith(UdpPrefix, StringComparison.Ordinal) && ParseAddress(text[UdpPrefix.Length..].TrimEnd('/')) is { Port: > 0 } address)
        {
            return new Destination(address);
        }

        return text.StartsWith(SerialPrefix, StringComparison.Ordinal) && text.Length > SerialPrefix.Length
            ? new Destination(null, text[SerialPrefix.Length..])
            : throw new InputException($"\"{text}\" is not a destination: give udp://ADDR:PORT or serial:PORT");
    }

    /// <summary>An IP address, or localhost, and a port.</summary>
    public static IPEndPoint ParseAddress(string text) =>
        IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase), out IPEndPoint? address) && text.EndsWith($":{address.Port}", StringComparison.Ordinal)
            ? address
            : throw new InputException($"\"{text}\" is not an IP address and a port, such as 127.0.0.1:7245");

    public override string ToString() => Udp is null ? SerialPrefix + SerialPort : UdpPrefix + Udp;
}
