using System.Text.Json;
using SailNode.Dsp;
using SailNode.Firmware.Gestures;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>How often one command followed another, in a log as <c>run --json</c> or the hub prints it.</summary>
internal sealed class UsageLog
{
    // Every transition starts with this count, so that a short log says little.
    private const double Doubt = 0.5;

    // The checker's log-odds are bolder than its errors warrant, so the context's are scaled to match.
    private const double Weight = 2;

    private readonly Dictionary<(string Last, string Next), int> _counts;
    private readonly string _source;

    /// <param name="source">Where it came from, for messages.</param>
    /// <param name="sequences">Each node's commands, in order.</param>
    public UsageLog(string source, IEnumerable<IEnumerable<string>> sequences)
    {
        _source = source;
        _counts = sequences.SelectMany(commands => commands.Zip(commands.Skip(1))).CountBy(pair => pair).ToDictionary();
    }

    /// <exception cref="InputException">The file is no such log.</exception>
    public static UsageLog Load(string file) => new(
        file,
        (File.Exists(file) ? File.ReadLines(file) : throw new InputException(file, "no such usage log")).Index()
            .Where(line => !string.IsNullOrWhiteSpace(line.Item))
            .Select(line => Parse(line.Item) ?? throw new InputException(file, $"line {line.Index + 1} is not an event as `run --json` prints it"))
            .Where(entry => entry is { Type: "command", Label: not null })
            .GroupBy(entry => entry.Recording ?? entry.Node, entry => entry.Label!));

    /// <summary>The context HMM's transitions, as <see cref="CommandContext"/> takes them.</summary>
    internal byte[] CostsFor(IReadOnlyList<string> names, ITrainingLog log)
    {
        if (!_counts.Keys.Any(pair => names.Contains(pair.Last) && names.Contains(pair.Next)))
        {
            throw new InputException(_source, "the log holds no two successive commands with the names of these gestures");
        }

        if (_counts.Keys.SelectMany(pair => new[] { pair.Last, pair.Next }).Except(names).ToArray() is [_, ..] unknown)
        {
            log.Warn($"{_source}: left out commands that are not among the gestures: {string.Join(", ", unknown)}");
        }

        return
        [
            .. names.Select(last => names.Select(next => _counts.GetValueOrDefault((last, next)) + Doubt).ToArray())
                .SelectMany(row => row.Select(count => (byte)Math.Min(CommandContext.MaxCost, Math.Round(Weight * Math.Log(row.Max() / count) * Network.OneNat)))),
        ];
    }

    private static Entry? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Entry>(line, JsonSerializerOptions.Web) is { Type: not null } entry ? entry : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Entry(string? Type, string? Label, string? Recording, string? Node);
}
