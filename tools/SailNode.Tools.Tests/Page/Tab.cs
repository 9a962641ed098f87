using System.Collections.Concurrent;
using PuppeteerSharp;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Page;

/// <summary>The page in real Chromium, at a phone's width. One tab serves every test, since starting one costs more than they do.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private static readonly int Patience = (int)RealTime.Patience.TotalMilliseconds;
    private static readonly string[] Flags =
    [
        "--headless", "--no-sandbox", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
        "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
    ];

    private readonly Scratch _profile;
    private readonly IBrowser _browser;
    private readonly ConcurrentQueue<string> _faults = [];

    private Tab(Scratch profile, IBrowser browser, IPage page)
    {
        (_profile, _browser, Page) = (profile, browser, page);
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        page.PageError += (_, error) => _faults.Enqueue(error.Message);
        page.Console += (_, line) =>
        {
            if (line.Message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                _faults.Enqueue(line.Message.Text);
            }
        };
    }

    public IPage Page { get; }

    public static async Task<Tab> LaunchAsync()
    {
        string chromium = Needs.Program("chromium", "chromium-browser", "google-chrome");
        var profile = new Scratch();
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = chromium,
            Args = Flags,
            UserDataDir = profile.Folder,
            Timeout = Patience,
            DefaultViewport = new ViewPortOptions { Width = 360, Height = 740 },
        });
        return new Tab(profile, browser, (await browser.PagesAsync()).FirstOrDefault() ?? await browser.NewPageAsync());
    }

    /// <summary>The text of every element that matches and is not hidden.</summary>
    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility()).map(each => each.textContent)", selector);

    public Task SeesAsync(string selector, string text, Action? meanwhile = null) =>
        UntilAsync($"{selector} to show \"{text}\"", async () => (await TextsAsync(selector)).Any(shown => shown.Contains(text, StringComparison.Ordinal)), meanwhile);

    public async Task UntilAsync(string what, Func<Task<bool>> isDone, Action? meanwhile = null)
    {
        for (long end = Environment.TickCount64 + Patience; !await isDone(); await Task.Delay(100))
        {
            Assert.IsEmpty(_faults, string.Join("; ", _faults));
            if (Environment.TickCount64 > end)
            {
                Assert.Fail($"waited in vain for {what}; the page says: {await Page.EvaluateExpressionAsync<string>("document.body.innerText")}");
            }

            meanwhile?.Invoke();
        }
    }

    /// <summary>Leaves the page, after checking that it fitted the screen and that no script failed or reached outside.</summary>
    public async Task LeaveAsync()
    {
        Assert.IsTrue(await Page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), "the page is wider than the phone");
        await Page.GoToAsync("about:blank");
        Assert.IsEmpty(_faults, string.Join("; ", _faults));
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _profile.Dispose();
    }
}
