namespace SailNode.Firmware.Ports;

/// <summary>The Wi-Fi network that a node joins, and where its hub listens.</summary>
public sealed class NetworkSettings
{
    public const int MaxSsidBytes = 32;
    public const int MaxPasswordBytes = 64;

    public NetworkSettings(byte[] ssid, byte[] password, byte[] hubAddress, int hubPort)
    {
        Ssid = ssid;
        Password = password;
        HubAddress = hubAddress;
        HubPort = hubPort;
    }

    /// <summary>UTF-8, since CoreLibrary has no decoder.</summary>
    public byte[] Ssid { get; }

    /// <summary>UTF-8; empty for an open network.</summary>
    public byte[] Password { get; }

    /// <summary>The four bytes of an IPv4 address, in the order in which they are written.</summary>
    public byte[] HubAddress { get; }

    public int HubPort { get; }
}
