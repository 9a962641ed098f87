using System.Net;

namespace SailNode.Hub;

/// <param name="Home">The folder of the hub's state; it is created if need be.</param>
internal sealed record HubOptions(string Home)
{
    public const int DefaultPort = 7245;

    /// <summary>Port 0 takes a free one.</summary>
    public IPEndPoint? Udp { get; init; }

    public IReadOnlyList<string> SerialPorts { get; init; } = [];

    public Action<string> Warn { get; init; } = _ => { };

    public TimeProvider Time { get; init; } = TimeProvider.System;
}
