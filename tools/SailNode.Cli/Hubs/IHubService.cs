using System.CommandLine;
using SailNode.Hub;

namespace SailNode.Cli.Hubs;

/// <summary>Something that <c>hub</c> can run beside itself. Every class that implements it is found and added.</summary>
internal interface IHubService
{
    IEnumerable<Option> Options { get; }

    /// <summary>Called before the hub receives anything. What it returns is disposed before the hub stops.</summary>
    /// <returns>Null if the options do not ask for the service.</returns>
    Task<IAsyncDisposable?> StartAsync(NodeHub hub, ParseResult parsed, Terminal terminal, CancellationToken cancellation);
}
