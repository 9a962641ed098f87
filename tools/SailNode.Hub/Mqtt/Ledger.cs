using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using SailNode.Recordings;

namespace SailNode.Hub.Mqtt;

/// <summary>What the hub remembers of MQTT from run to run, in a file in its home. Any thread may use it.</summary>
internal sealed class Ledger
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly Lock _lock = new();
    private readonly string _path;
    private readonly Action<string> _warn;
    private Content _content;
    private bool _hasChanged;

    /// <exception cref="InputException">The file cannot be read or written.</exception>
    public Ledger(NodeHub hub, Action<string> warn)
    {
        (_path, _warn) = (Path.Join(hub.Home, "mqtt.json"), warn);

        // The first connection brings the alarms that are up, not all history.
        _content = File.Exists(_path)
            ? Read(_path)
            : new Content(Version, RandomNumberGenerator.GetHexString(10, lowercase: true), hub.Store.Alarms() is [var oldest, ..] ? oldest.Id - 1 : long.MaxValue, []);

        // A database that was restored or cut short gives its ids out again.
        _content = _content with { LastAlarm = Math.Min(_content.LastAlarm, hub.Store.LastEventId) };
        Write();
    }

    public string Hub => _content.Hub;

    /// <summary>The broker has had every alarm up to this id.</summary>
    public long LastAlarm => _content.LastAlarm;

    /// <summary>The nodes that may have retained messages on the broker.</summary>
    public string[] Nodes
    {
        get
        {
            lock (_lock)
            {
                return [.. _content.Nodes.Keys];
            }
        }
    }

    public Vocabulary? VocabularyOf(string node)
    {
        lock (_lock)
        {
            return _content.Nodes.GetValueOrDefault(node);
        }
    }

    /// <summary>Null forgets the node. It reaches the disk with the next <see cref="Save"/>.</summary>
    public void Remember(string node, Vocabulary? vocabulary)
    {
        lock (_lock)
        {
            _hasChanged = true;
            _content.Nodes.Remove(node);
            if (vocabulary is not null)
            {
                _content.Nodes.Add(node, vocabulary);
            }
        }
    }

    public void MarkSent(long alarm)
    {
        lock (_lock)
        {
            _hasChanged |= alarm > LastAlarm;
            _content = _content with { LastAlarm = Math.Max(alarm, LastAlarm) };
            Save();
        }
    }

    /// <summary>A full disk gives a warning, and holds no alarm back.</summary>
    public void Save()
    {
        lock (_lock)
        {
            try
            {
                if (_hasChanged)
                {
                    Write();
                    _hasChanged = false;
                }
            }
            catch (InputException error)
            {
                _warn($"{error.Message}; after a restart, alarms may go to the broker again");
            }
        }
    }

    private static Content Read(string path)
    {
        try
        {
            var json = JsonNode.Parse(File.ReadAllText(path)) as JsonObject;
            if (json?["version"].Deserialize<int?>() > Version)
            {
                throw new InputException(path, "written by a newer SailNode; update this one");
            }

            Content? content = json.Deserialize<Content>(Format);
            if (content is null || content.Nodes.Values.Any(known => known is null || known.Labels.Values.Any(labels => labels is null || labels.Any(label => label is null))))
            {
                throw new JsonException();
            }

            return content is { Version: Version, Hub: not "" } && Topics.Level(content.Hub) == content.Hub
                ? content
                : throw new InputException(path, "needs \"version\": 1, and a \"hub\" of letters, digits and hyphens");
        }
        catch (JsonException)
        {
            throw new InputException(path, "damaged; restore it, or delete it to appear on the broker as a new hub");
        }
    }

    private void Write() => AtomicFile.WriteAllBytes(_path, JsonSerializer.SerializeToUtf8Bytes(_content, Format));

    private sealed record Content(int Version, string Hub, long LastAlarm, Dictionary<string, Vocabulary> Nodes);
}
