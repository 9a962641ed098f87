using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>NODE.json: a node's identity, key and network. It holds secrets, so it is never printed.</summary>
internal sealed record NodeFile
{
    public const int FormatVersion = 1;
    private const int MaxNameLength = 64;
    private const int MaxFileBytes = 1 << 16;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    [JsonRequired]
    public int Version { get; init; } = FormatVersion;

    public required string Name { get; init; }

    public required int Id { get; init; }

    public required NodeRole Role { get; init; }

    public required byte[] Key { get; init; }

    public string Mounting { get; init; } = MountingNames.NameOf(0);

    public bool Left { get; init; }

    public UartMode Uart { get; init; }

    public WifiSettings? Wifi { get; init; }

    /// <summary>What <c>flash</c> installs when it is given no configuration.</summary>
    public static NodeFile Unpaired => new() { Name = "node", Id = 0, Role = NodeRole.Finger, Key = new byte[NodeConfiguration.KeyBytes], Uart = UartMode.Text };

    /// <summary>A node with a fresh identity and key.</summary>
    public static NodeFile Create(string name, NodeRole role) =>
        new() { Name = name, Role = role, Id = RandomNumberGenerator.GetInt32(1, int.MaxValue), Key = RandomNumberGenerator.GetBytes(NodeConfiguration.KeyBytes) };

    public static NodeFile Load(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MaxFileBytes)
        {
            throw new InputException(path, File.Exists(path) ? "not a node configuration: it is far too large" : "no such file; `sailnode pair` writes one");
        }

        try
        {
            using JsonDocument document = JsonDocument.Parse(File.ReadAllText(path));
            if (document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty("version", out JsonElement version)
                && version.ValueKind == JsonValueKind.Number && version.GetDouble() > FormatVersion)
            {
                throw new InputException($"the configuration has format version {version}, newer than this release can read; update SailNode");
            }

            NodeFile node = document.Deserialize<NodeFile>(Json) ?? throw new JsonException();
            node.Check();
            return node;
        }
        catch (JsonException error)
        {
            // The parser's own message may quote the key.
            string place = error.Path is { Length: > 2 } field ? $"\"{field[2..]}\" is unknown or has a wrong value" : "it is not JSON with version, name, id, role and key";
            throw new InputException(path, $"not a node configuration: {place}");
        }
        catch (InputException error)
        {
            throw new InputException(path, error.Message);
        }
    }

    /// <summary>Refuses a name for a node or a wearer that could not be shown on one line.</summary>
    public static void CheckName(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > MaxNameLength || name.Any(char.IsControl))
        {
            throw new InputException($"a name must be 1 to {MaxNameLength} characters, without control characters");
        }
    }

    public void Check()
    {
        CheckName(Name);
        ToConfiguration();
    }

    public void Save(string path)
    {
        Check();
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(this, Json) + "\n")), ownerOnly: true);
    }

    public Mounting ToMounting() => new(MountingNames.OrderOf(Mounting), Left);

    public NodeConfiguration ToConfiguration() => Key.Length == NodeConfiguration.KeyBytes
        ? new NodeConfiguration(Id, Key, Role, ToMounting(), Uart, Wifi?.ToNetwork())
        : throw new InputException($"the key must be {NodeConfiguration.KeyBytes} bytes");

    public override string ToString() => Name;

    /// <param name="Ssid">The network's name.</param>
    /// <param name="Password">Empty for an open network.</param>
    /// <param name="Hub">An IPv4 address and a port.</param>
    public sealed record WifiSettings(string Ssid, string Password, string Hub)
    {
        public NetworkSettings ToNetwork()
        {
            byte[] ssid = Encoding.UTF8.GetBytes(Ssid), password = Encoding.UTF8.GetBytes(Password);
            if (ssid.Length is 0 or > NetworkSettings.MaxSsidBytes || password.Length > NetworkSettings.MaxPasswordBytes)
            {
                throw new InputException($"a Wi-Fi name has 1 to {NetworkSettings.MaxSsidBytes} bytes, and its password at most {NetworkSettings.MaxPasswordBytes}");
            }

            return IPEndPoint.TryParse(Hub, out IPEndPoint? hub) && hub is { AddressFamily: AddressFamily.InterNetwork, Port: > 0 } && !hub.Address.Equals(IPAddress.Any)
                ? new NetworkSettings(ssid, password, hub.Address.GetAddressBytes(), hub.Port)
                : throw new InputException($"\"{Hub}\" is not where a node can reach its hub: give an IPv4 address and a port, such as 192.168.1.20:7245");
        }

        public override string ToString() => Ssid;
    }
}
