using System.CommandLine;
using SailNode.Hub;
using SailNode.Hub.Mqtt;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

/// <summary><c>hub --mqtt</c>.</summary>
internal sealed class MqttService : IHubService
{
    private const string PasswordVariable = "SAILNODE_MQTT_PASSWORD";
    private const string Off = "off";

    private readonly Option<string> _url = new("--mqtt") { HelpName = "url", Description = "Publish to this MQTT broker, and to Home Assistant through it: mqtt://[USER@]HOST[:PORT], or mqtts:// for TLS." };
    private readonly Option<string> _passwordFile = new("--mqtt-password-file") { HelpName = "file", Description = $"Its first line is the broker's password. Default: the variable {PasswordVariable}." };
    private readonly Option<string> _authority = new("--mqtt-ca") { HelpName = "file", Description = "Trust the certificates in this PEM file, in place of the system's." };
    private readonly Option<string> _discovery = new("--mqtt-discovery") { HelpName = "prefix", Description = $"Home Assistant's discovery prefix, or \"{Off}\". Default: {Discovery.DefaultPrefix}." };

    public IEnumerable<Option> Options => [_url, _passwordFile, _authority, _discovery];

    public Task<IAsyncDisposable?> StartAsync(NodeHub hub, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(_url) is not { } url)
        {
            return Options.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } stray
                ? throw new InputException($"{stray.Name} needs --mqtt")
                : Task.FromResult<IAsyncDisposable?>(null);
        }

        var broker = new Broker(url, ReadPassword(parsed.GetValue(_passwordFile)), parsed.GetValue(_authority));
        if (broker.HasPasswordInUrl)
        {
            terminal.Warn($"other users of this machine can see a password on the command line; use {_passwordFile.Name} or {PasswordVariable}");
        }

        if (broker.SendsPasswordInClear)
        {
            terminal.Warn("the broker's password crosses the network unencrypted; use mqtts://");
        }

        var options = new MqttOptions(broker) { DiscoveryPrefix = ReadPrefix(parsed.GetValue(_discovery) ?? Discovery.DefaultPrefix), Inform = terminal.Error.WriteLine, Warn = terminal.Warn };
        return Task.FromResult<IAsyncDisposable?>(new MqttBridge(hub, options));
    }

    // The path is not quoted, in case the password itself was given in its place.
    private string? ReadPassword(string? path)
    {
        if (path is null)
        {
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        }

        return !File.Exists(path) ? throw new InputException($"{_passwordFile.Name}: no such file")
            : File.ReadLines(path).FirstOrDefault() is { Length: > 0 } line ? line
            : throw new InputException(path, "its first line holds no password");
    }

    private string? ReadPrefix(string prefix) =>
        prefix == Off ? null
        : prefix.Split('/').All(level => level.Length > 0 && level.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.')) ? prefix
        : throw new InputException($"{_discovery.Name} must be a topic of letters, digits, \"-\", \"_\" and \".\"");
}
