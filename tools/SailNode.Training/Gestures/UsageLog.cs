using System.Text.Json;
using SailNode.Dsp;
using SailNode.Firmware.Gestures;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>How often one command followed another, in a log as <c>run --json</c> or the hub prints it.</summary>
public sealed class UsageLog
{
    // Every transition starts with this count, so that a short log says little.
    private const double Doubt = 0.5;

    // The checker's log-odds are bolder than its errors warrant, so the context's are scaled to match.
    private const double Weight = 2;

    private readonly Dictionary<(string Last, string Next), int> _counts = [];
    private readonly string _file;

    /// <exception cref="InputException">The file is no such log.</exception>
    public UsageLog(string file)
    {
        _file = File.Exists(file) ? file : throw new InputException(file, "no such usage log");
        var lastBySource = new Dictionary<string, string>();
        foreach ((int index, string line) in File.ReadLines(file).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            Entry entry = Parse(line) ?? throw new InputException(file, $"line {index + 1} is not an event as `run --json` prints it");
            if (entry is { Type: "command", Label: { } label })
            {
                string source = entry.Recording ?? entry.Node ?? "";
                if (lastBySource.TryGetValue(source, out string? last))
                {
                    _counts[(last, label)] = _counts.GetValueOrDefault((last, label)) + 1;
                }

                lastBySource[source] = label;
            }
        }
    }

    /// <summary>The context HMM's transitions, as <see cref="CommandContext"/> takes them.</summary>
    internal byte[] CostsFor(IReadOnlyList<string> names, ITrainingLog log)
    {
        if (!_counts.Keys.Any(pair => names.Contains(pair.Last) && names.Contains(pair.Next)))
        {
            throw new InputException(_file, "the log holds no two successive commands with the names of these gestures");
        }

        if (_counts.Keys.SelectMany(pair => new[] { pair.Last, pair.Next }).Except(names).ToArray() is [_, ..] unknown)
        {
            log.Warn($"{_file}: left out commands that are not among the gestures: {string.Join(", ", unknown)}");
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
