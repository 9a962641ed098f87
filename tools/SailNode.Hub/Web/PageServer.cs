using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Hub.Web;

/// <summary>Serves a hub's live page.</summary>
internal sealed class PageServer : IAsyncDisposable
{
    private const int MaxRequestBytes = 16 << 10;
    private const string Policy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    // A phone that leaves the network says no goodbye, and its node would stream for ever.
    private static readonly WebSocketOptions Sockets = new() { KeepAliveInterval = TimeSpan.FromSeconds(15), KeepAliveTimeout = TimeSpan.FromSeconds(30) };

    private readonly CancellationTokenSource _closing = new();
    private readonly Subscription<HubEvent> _events;
    private readonly Gate _gate;
    private readonly Classroom _classroom;
    private readonly PageApi _api;
    private readonly WebApplication _server;
    private readonly Task _watching;

    private PageServer(NodeHub hub, PageOptions options)
    {
        var news = new Pulse();
        _gate = new Gate(options, hub.Home);
        _classroom = new Classroom(hub, news.Raise, _closing.Token);
        _api = new PageApi(hub, new PageViews(hub, options), _classroom, news, _closing.Token);
        _watching = WatchAsync(_events = hub.Subscribe(), news);

        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
            kestrel.Listen(options.Address);
        });
        _server = builder.Build();
        _server.UseWebSockets(Sockets).Run(AnswerAsync);
    }

    /// <summary>Where it listens, with the real port.</summary>
    public Uri Address => new(_server.Urls.First());

    /// <summary>The lesson in progress, or the last.</summary>
    public Lesson? Lesson => _classroom.Lesson;

    /// <exception cref="InputException">The address or the token cannot be used.</exception>
    public static async Task<PageServer> StartAsync(NodeHub hub, PageOptions options)
    {
        var page = new PageServer(hub, options);
        try
        {
            await page._server.StartAsync();
            return page;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await page.DisposeAsync();
            throw new InputException($"the page cannot listen on {options.Address}: {error.GetBaseException().Message}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        _events.Dispose();
        await _server.StopAsync(_closing.Token);
        await _server.DisposeAsync();
        await Task.WhenAll(_watching, _classroom.Running);
        _closing.Dispose();
    }

    private static async Task WatchAsync(Subscription<HubEvent> events, Pulse news)
    {
        await foreach (HubEvent _ in events.ReadAllAsync())
        {
            news.Raise();
        }
    }

    private static Task RefuseAsync(HttpContext context, HttpStatusCode status, string cause)
    {
        (context.Response.StatusCode, context.Response.ContentType) = ((int)status, "text/plain; charset=utf-8");
        return context.Response.WriteAsync(cause);
    }

    // The files are the same for every hub and say nothing about this one, so they need no token.
    private static async Task ServeFileAsync(HttpContext context)
    {
        string name = context.Request.Path.Value is null or "/" ? "/index.html" : context.Request.Path.Value;
        await using Stream? file = HttpMethods.IsGet(context.Request.Method) ? typeof(PageServer).Assembly.GetManifestResourceStream($"page{name}") : null;
        if (file is null || !ContentTypes.TryGetContentType(name, out string? type))
        {
            await RefuseAsync(context, HttpStatusCode.NotFound, "no such page");
            return;
        }

        context.Response.ContentType = $"{type}; charset=utf-8";
        await file.CopyToAsync(context.Response.Body);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        try
        {
            await (!_gate.KnowsHost(context.Request) ? RefuseAsync(context, HttpStatusCode.Forbidden, "the hub does not go by this name; --web-host adds one")
                : !context.Request.Path.StartsWithSegments("/api") ? ServeFileAsync(context)
                : !Gate.IsFromOwnPage(context.Request) ? RefuseAsync(context, HttpStatusCode.Forbidden, "requests from other sites are refused")
                : !_gate.HasToken(context) ? RefuseAsync(context, HttpStatusCode.Unauthorized, "this hub needs its token")
                : _api.AnswerAsync(context));
        }
        catch (InputException error) when (!context.Response.HasStarted)
        {
            await RefuseAsync(context, HttpStatusCode.BadRequest, error.Message);
        }
    }

    /// <summary>Leaves Ctrl+C to the command that runs the hub.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
