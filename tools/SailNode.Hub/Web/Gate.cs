using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using SailNode.Recordings;

namespace SailNode.Hub.Web;

/// <summary>Decides which requests the page answers.</summary>
internal sealed class Gate
{
    private const int TokenCharacters = 32;

    private readonly PageOptions _options;
    private readonly HashSet<string> _names;
    private readonly byte[]? _token;

    /// <exception cref="InputException">The token's file or a host name cannot be used.</exception>
    public Gate(PageOptions options, string home)
    {
        if (options.HostNames.FirstOrDefault(name => Uri.CheckHostName(name) == UriHostNameType.Unknown) is { } odd)
        {
            throw new InputException($"\"{odd}\" is not a host name; give it without scheme and port, such as hub.example.org");
        }

        string[] own = options.IsLoopback ? [] : [Environment.MachineName, $"{Environment.MachineName}.local"];
        _options = options;
        _names = new HashSet<string>(["localhost", .. own, .. options.HostNames], StringComparer.OrdinalIgnoreCase);
        _token = options.NeedsToken ? Encoding.UTF8.GetBytes(TokenIn(TokenPath(home))) : null;
    }

    public static string TokenPath(string home) => Path.Join(home, "web-token");

    /// <summary>Another site can point a name of its own at this machine, but not an address.</summary>
    public bool KnowsHost(HttpRequest request) =>
        _names.Contains(request.Host.Host) || (IPAddress.TryParse(request.Host.Host, out IPAddress? address) && (!_options.IsLoopback || IPAddress.IsLoopback(address)));

    public static bool IsFromOwnPage(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none")
        && request.Headers.Origin.All(origin => origin?.Split("://") is ["http" or "https", var host] && host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    /// <summary>A browser can put no header on a WebSocket, so there the token comes as a subprotocol.</summary>
    public bool HasToken(HttpContext context) => _token is null
        || context.WebSockets.WebSocketRequestedProtocols.Append(context.Request.Headers.Authorization.ToString().Split(' ') is ["Bearer", var bearer] ? bearer : "")
            .Any(offered => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered), _token));

    private static string TokenIn(string path)
    {
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes($"{RandomNumberGenerator.GetHexString(TokenCharacters, lowercase: true)}\n")), ownerOnly: true);
        }

        string token = File.ReadAllText(path).Trim();
        return token.Length >= TokenCharacters / 2 && token.All(char.IsAsciiLetterOrDigit)
            ? token
            : throw new InputException(path, $"a token is at least {TokenCharacters / 2} letters and digits; delete the file to get a new one");
    }
}
