using System.CommandLine;
using System.Net;
using SailNode.Emulator.Nodes;
using SailNode.Hub;
using SailNode.Hub.Web;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

/// <summary>The options of the live page.</summary>
internal sealed class WebService : IHubService
{
    private readonly Option<string> _web = new("--web")
    {
        HelpName = "addr:port",
        Description = $"Serve the live page. Default: 127.0.0.1:{PageOptions.DefaultPort}; on any other than loopback it needs a token.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _hosts = new("--web-host") { HelpName = "name", Description = "Another host name by which the page is reached, as through a proxy; may be repeated. The page then needs a token." };

    public IEnumerable<Option> Options => [_web, _hosts];

    public static async Task<PageServer> ServeAsync(NodeHub hub, PageOptions options, Terminal terminal, string fragment = "")
    {
        PageServer page = await PageServer.StartAsync(hub, options);
        bool isEverywhere = options.Address.Address.Equals(IPAddress.Any) || options.Address.Address.Equals(IPAddress.IPv6Any);
        Uri address = isEverywhere ? new UriBuilder(page.Address) { Host = Environment.MachineName }.Uri : page.Address;
        terminal.Error.WriteLine($"The page is at {address}{fragment}{(options.NeedsToken ? $" and its token is in {Gate.TokenPath(hub.Home)}" : "")}");
        return page;
    }

    /// <returns>Null without --web.</returns>
    public PageOptions? Read(ParseResult parsed)
    {
        string[] hosts = parsed.GetValue(_hosts) ?? [];
        if (parsed.GetResult(_web) is null)
        {
            return hosts.Length == 0 ? null : throw new InputException("--web-host goes with --web");
        }

        return new PageOptions(parsed.GetValue(_web) is { } address ? Destination.ParseAddress(address) : new IPEndPoint(IPAddress.Loopback, PageOptions.DefaultPort)) { HostNames = hosts };
    }

    public async Task<IAsyncDisposable?> StartAsync(NodeHub hub, ParseResult parsed, Terminal terminal, CancellationToken cancellation) =>
        Read(parsed) is { } options ? await ServeAsync(hub, options, terminal) : null;
}
