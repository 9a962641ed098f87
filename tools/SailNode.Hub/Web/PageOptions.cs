using System.Net;

namespace SailNode.Hub.Web;

/// <param name="Address">Where to listen; port 0 takes a free one.</param>
internal sealed record PageOptions(IPEndPoint Address)
{
    public const int DefaultPort = 7246;

    /// <summary>Further names by which the page is reached, as through a proxy.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>A remark for the top of the page.</summary>
    public string? Notice { get; init; }

    public bool IsLoopback => IPAddress.IsLoopback(Address.Address);

    /// <summary>Whether other machines may reach the page.</summary>
    public bool NeedsToken => !IsLoopback || HostNames.Count > 0;
}
