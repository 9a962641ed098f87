using System.Net;
using System.Net.WebSockets;
using System.Text;
using SailNode.Firmware.Recognition;
using SailNode.Hub.Web;
using SailNode.Recordings;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Page;

[TestClass]
public sealed class AccessTests
{
    private static readonly PageOptions Loopback = new(new IPEndPoint(IPAddress.Loopback, 0));

    [TestMethod]
    public async Task OtherOriginsAndHostNamesAreRefused()
    {
        using var site = new Site();
        site.Add().Raise(EventType.Fall, "fall");
        site.Run(200);
        await using PageServer page = await PageServer.StartAsync(site.Hub, Loopback);
        string body = $$"""{"id":{{site.Hub.Store.Alarms()[0].Id}}}""";
        foreach ((string, string) header in new[] { ("Origin", "http://other.example"), ("Origin", "http://127.0.0.1:1"), ("Origin", "null"), ("Sec-Fetch-Site", "cross-site"), ("Host", "other.example") })
        {
            Assert.AreEqual(HttpStatusCode.Forbidden, (await AskAsync(page, "api/live", null, header)).Status, $"{header}");
            Assert.AreEqual(HttpStatusCode.Forbidden, (await AskAsync(page, "api/acknowledge", body, header)).Status, $"{header}");
        }

        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", "http://other.example");
        await Assert.ThrowsAsync<WebSocketException>(() => socket.ConnectAsync(new Uri($"ws://{page.Address.Authority}/api/live"), CancellationToken.None));
        Assert.AreEqual(HttpStatusCode.Forbidden, socket.HttpStatusCode);
        Assert.HasCount(1, site.Hub.Store.Alarms());

        Assert.AreEqual(HttpStatusCode.OK, (await AskAsync(page, "api/acknowledge", body, ("Origin", $"http://{page.Address.Authority}"))).Status);
        Assert.IsEmpty(site.Hub.Store.Alarms());
    }

    [TestMethod]
    public async Task APageThatOthersCanReachNeedsItsToken()
    {
        Assert.IsFalse(Loopback.NeedsToken);
        Assert.IsTrue(new PageOptions(new IPEndPoint(IPAddress.Any, 0)).NeedsToken);

        using var site = new Site();
        await using PageServer page = await PageServer.StartAsync(site.Hub, Loopback with { HostNames = ["hub.example"] });
        string path = Gate.TokenPath(site.Home), token = File.ReadAllText(path).Trim();
        Assert.IsTrue(OperatingSystem.IsWindows() || File.GetUnixFileMode(path) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.AreEqual(HttpStatusCode.Unauthorized, (await AskAsync(page, "api/day", null)).Status);
        Assert.AreEqual(HttpStatusCode.Unauthorized, (await AskAsync(page, "api/day", null, ("Authorization", $"Bearer {token[1..]}"))).Status);
        Assert.AreEqual(HttpStatusCode.OK, (await AskAsync(page, "api/day", null, ("Authorization", $"Bearer {token}"), ("Host", "hub.example"))).Status);
    }

    [TestMethod]
    public async Task ABadRequestIsToldItsFault()
    {
        using var site = new Site();
        site.Add();
        await using PageServer page = await PageServer.StartAsync(site.Hub, Loopback);
        (string Path, string? Body, string Cause)[] requests =
        [
            ("api/day?date=yesterday", null, "a date is written"),
            ("api/acknowledge", """{"id":99}""", "there is no alarm 99"),
            ("api/acknowledge", "{", "lacks a field"),
            ("api/lesson", """{"node":"ring"}""", "lacks a field"),
            ("api/lesson", """{"node":"ring","gestures":["a"," a"]}""", "named twice"),
            ("api/lesson", """{"node":"other","gestures":["a"]}""", "no node named"),
            ("api/lesson/choice", """{"choice":"send"}""", "no lesson waits"),
        ];
        foreach ((string path, string? body, string cause) in requests)
        {
            (HttpStatusCode status, string text) = await AskAsync(page, path, body);
            Assert.AreEqual(HttpStatusCode.BadRequest, status, path);
            Assert.Contains(cause, text);
        }

        InputException taken = await Assert.ThrowsAsync<InputException>(() => PageServer.StartAsync(site.Hub, new PageOptions(new IPEndPoint(IPAddress.Loopback, page.Address.Port))));
        Assert.Contains("cannot listen", taken.Message);
        Tool.Run("demo", "--web", "somewhere").FailedWith("not an IP address and a port");
    }

    private static async Task<(HttpStatusCode Status, string Text)> AskAsync(PageServer page, string path, string? json, params (string Name, string Value)[] headers)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, new Uri(page.Address, path))
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using HttpResponseMessage response = await client.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
