using SailNode.Dsp;
using SailNode.Firmware.Link;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Storage;

/// <summary>Who a node is, how it is worn and where it reports. docs/hub.md gives the stored bytes.</summary>
public sealed class NodeConfiguration
{
    public const string FileName = "node";
    public const int Magic = 'S' | ('N' << 8) | ('O' << 16) | ('D' << 24);
    public const int FormatVersion = 1;
    public const int KeyBytes = 32;

    private const int KeyAt = 13;
    private const int HubAt = KeyAt + KeyBytes;
    private const int SsidAt = HubAt + 8;

    public NodeConfiguration(int id, byte[] key, NodeRole role, Mounting mounting, UartMode uart, NetworkSettings? network)
    {
        Id = id;
        Key = key;
        Role = role;
        Mounting = mounting;
        Uart = uart;
        Network = network;
    }

    /// <summary>The number by which the hub knows the node's name and key; 0 for a node that is not paired.</summary>
    public int Id { get; }

    public byte[] Key { get; }

    public NodeRole Role { get; }

    /// <summary>How the chip's axes become the node's: its place on the board, then how the board is worn.</summary>
    public Mounting Mounting { get; }

    public UartMode Uart { get; }

    public NetworkSettings? Network { get; }

    /// <summary>The stored configuration; without one, a finger node that prints to its UART.</summary>
    /// <exception cref="ConfigurationException">The file is damaged or too new.</exception>
    public static NodeConfiguration Load(IStorage storage)
    {
        byte[]? file = storage.Read(FileName);
        if (file == null)
        {
            return new NodeConfiguration(0, new byte[KeyBytes], NodeRole.Finger, new Mounting(0, false), UartMode.Text, null);
        }

        Require(SafeFiles.IsIntact(file) && Bytes.Int32At(file, 0) == Magic);
        if (file[4] > FormatVersion)
        {
            throw new ConfigurationException("the configuration is newer than this firmware; flash the node again");
        }

        Require(file.Length >= SsidAt + SafeFiles.ChecksumBytes);
        Require(file[5] <= (int)NodeRole.Foot && file[6] < Mounting.Orders && file[8] <= (int)UartMode.Text);
        var mounting = new Mounting(file[6], file[7] != 0);
        return new NodeConfiguration(Bytes.Int32At(file, 9), Bytes.Slice(file, KeyAt, KeyBytes), (NodeRole)file[5], mounting, (UartMode)file[8], NetworkOf(file));
    }

    private static NetworkSettings? NetworkOf(byte[] file)
    {
        int ssid = file[HubAt + 6];
        int password = file[HubAt + 7];
        Require(file.Length == SsidAt + ssid + password + SafeFiles.ChecksumBytes);
        return ssid == 0
            ? null
            : new NetworkSettings(Bytes.Slice(file, SsidAt, ssid), Bytes.Slice(file, SsidAt + ssid, password), Bytes.Slice(file, HubAt, 4), Bytes.UInt16At(file, HubAt + 4));
    }

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new ConfigurationException("the configuration is damaged; flash the node again");
        }
    }
}
