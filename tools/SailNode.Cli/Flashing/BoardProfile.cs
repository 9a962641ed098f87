using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SailNode.Emulator;
using SailNode.Firmware.Boards;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>A file of boards/profiles, or a user's own. docs/node.md describes the fields.</summary>
internal sealed record BoardProfile
{
    private const int FormatVersion = 1;
    private const int MaxFileBytes = 1 << 16;

    private static readonly string Folder = Path.Join(NanoProject.Shipped, "profiles");
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public static IEnumerable<string> BuiltInNames => Directory.GetFiles(Folder, "*.json").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal);

    public string Description { get; init; } = "your board";

    public required string Processor { get; init; }

    /// <summary>nanoff's name for the runtime.</summary>
    public required string Target { get; init; }

    /// <summary>For installing the runtime, where nanoff's default is too fast.</summary>
    public int? Baud { get; init; }

    [JsonPropertyName("i2c")]
    public I2cPins? I2c { get; init; }

    public SpiPins? Spi { get; init; }

    public required UartPins Uart { get; init; }

    /// <summary>The chip's axes that lie along the board's x, y and z.</summary>
    public string Mounting { get; init; } = MountingNames.NameOf(0);

    public int? Button { get; init; }

    public Output? Led { get; init; }

    public Output? Buzzer { get; init; }

    public Output? Warning { get; init; }

    public bool Axp192 { get; init; }

    public BatteryDivider? Battery { get; init; }

    public IReadOnlyList<int> HeldHigh { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reads and checks a built-in profile, or a file when none has that name.</summary>
    public static BoardProfile Load(string board)
    {
        try
        {
            BoardProfile profile = Read(board, mayBeFile: true).Deserialize<BoardProfile>(Json)!;
            MountingNames.OrderOf(profile.Mounting);
            WiringPlan.Of(profile);
            return profile.Target.Length > 0 && profile.Target.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
                ? profile
                : throw new InputException("\"target\" is not the name of a runtime; `nanoff --listtargets --platform esp32` lists them");
        }
        catch (JsonException error)
        {
            throw new InputException(board, "not a board profile: " + error switch
            {
                { Path.Length: > 2 } => $"\"{error.Path[2..]}\" is unknown, incomplete or has a wrong value",
                { Path: null, LineNumber: { } line } => $"line {line + 1} is not JSON",
                _ => "it needs \"version\", and either \"base\" or \"processor\", \"target\" and \"uart\"",
            });
        }
        catch (InputException error)
        {
            throw new InputException(board, error.Message);
        }
    }

    /// <summary>The chip's axes that lie along the node's, given the board's that do.</summary>
    public string MountingWhenWorn(string boardAxes)
    {
        string chip = Mounting.ToLowerInvariant(), worn = boardAxes.ToLowerInvariant();
        return string.Concat(worn.Chunk(2).Select(axis =>
        {
            int at = 2 * (axis[1] - 'x');
            return $"{(axis[0] == chip[at] ? '+' : '-')}{chip[at + 1]}";
        }));
    }

    private static JsonObject Read(string board, bool mayBeFile)
    {
        string path = BuiltInNames.Contains(board) ? Path.Join(Folder, $"{board}.json")
            : mayBeFile && File.Exists(board) ? board
            : throw new InputException($"{(mayBeFile ? "no such board or profile file" : $"its base \"{board}\" is not a board")}; the boards are {string.Join(", ", BuiltInNames)}");
        var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };
        if (new FileInfo(path).Length > MaxFileBytes || JsonNode.Parse(File.ReadAllText(path), documentOptions: options) is not JsonObject own
            || !own.Remove("version", out JsonNode? stated) || stated is not JsonValue number || !number.TryGetValue(out int version) || version < 1)
        {
            throw new JsonException();
        }

        if (version > FormatVersion)
        {
            throw new InputException($"the profile has format version {version}, newer than this release can read; update SailNode");
        }

        JsonObject merged = own.Remove("base", out JsonNode? parent) ? Read(parent?.ToString() ?? "", mayBeFile: false) : [];
        foreach ((string field, JsonNode? value) in own)
        {
            merged[field] = value?.DeepClone();
        }

        return merged;
    }

    internal sealed record I2cPins(int Sda, int Scl);

    internal sealed record SpiPins(int Sck, int Miso, int Mosi, int Cs);

    internal sealed record UartPins(int Tx, int Rx);

    internal sealed record Output(int Pin, Drive Drive = Drive.High);

    internal sealed record BatteryDivider(int Pin, int MillivoltsAtZero, int MillivoltsAtFullScale);
}
