namespace SailNode.Hub.Mqtt;

internal sealed record MqttOptions(Broker Broker)
{
    /// <summary>Where Home Assistant looks for entities; null to announce none.</summary>
    public string? DiscoveryPrefix { get; init; } = Discovery.DefaultPrefix;

    public Action<string> Inform { get; init; } = _ => { };

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>The hub's clock.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;
}
