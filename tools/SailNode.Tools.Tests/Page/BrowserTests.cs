using System.Net;
using SailNode.Cli.Commands;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Hub.Web;
using SailNode.Recordings;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Page;

[TestClass]
public sealed class BrowserTests
{
    private static readonly string[] OddNames = ["<b>x</b>", "=1+1", "a/#"];
    private static readonly PageOptions Loopback = new(new IPEndPoint(IPAddress.Loopback, 0));
    private static readonly Lazy<Task<Tab>> Browser = new(Tab.LaunchAsync);

    [ClassCleanup]
    public static async Task CloseBrowser()
    {
        if (Browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Browser.Value).DisposeAsync();
        }
    }

    [TestMethod]
    public async Task AFallDuringAnOutageFollowedByARestartShowsOnceAndStaysUntilAcknowledged()
    {
        Tab tab = await Browser.Value;
        using var site = new Site();
        TestNode belt = site.Add("belt", NodeRole.Waist);
        PageOptions options = Loopback with { Time = site.Time };
        await using (PageServer first = await OpenAsync(tab, site.Hub, options))
        {
            options = options with { Address = new IPEndPoint(IPAddress.Loopback, first.Address.Port) };
            belt.Air.IsUp = false;
            belt.Raise(EventType.Fall, "fall-forward");
            site.Run(40_000);
            await tab.SeesAsync("#nodes .badge", "silent");
            Assert.IsEmpty(await tab.TextsAsync(".alarm"));

            belt.Restart();
            belt.Air.IsUp = true;
            site.RunUntil(() => belt.Link.IsSettled);
            await tab.SeesAsync(".alarm", "Fall (forward): belt");
            Assert.Contains("ALARM", await tab.Page.GetTitleAsync());
        }

        await tab.SeesAsync("#lost", "The hub does not answer");
        site.RestartHub();
        belt.Restart();
        await using PageServer second = await PageServer.StartAsync(site.Hub, options);
        foreach (bool isPressed in new[] { false, true, false })
        {
            belt.IsPressed = isPressed;
            site.Run(400);
        }

        await tab.SeesAsync(".alarm", "Cancelled by wearer", () => site.Run(500));
        Assert.HasCount(1, await tab.TextsAsync(".alarm"));
        Assert.IsEmpty(await tab.TextsAsync("#lost"));

        await tab.Page.TypeAsync("#carer", "night");
        await tab.Page.ClickAsync(".alarm button");
        await tab.UntilAsync("the alarm to go", async () => (await tab.TextsAsync(".alarm")).Length == 0);
        Assert.AreEqual("night", Assert.ContainsSingle(site.Hub.Store.Alarms(includeAcknowledged: true)).AcknowledgedBy);
        await tab.LeaveAsync();
    }

    [TestMethod]
    public async Task BehindItsTokenThePageShowsTheDayAndKeepsNamesAsText()
    {
        Tab tab = await Browser.Value;
        using var site = new Site();
        TestNode[] nodes = [.. OddNames.Zip([NodeRole.Waist, NodeRole.Wrist, NodeRole.Finger], (name, role) => site.Pair(NodeFile.Create(name, role), wearer: OddNames[0]))];
        await using PageServer page = await OpenAsync(tab, site.Hub, Loopback with { Time = site.Time, HostNames = ["hub.example"] });
        await tab.SeesAsync("#login", "needs its token");
        await tab.Page.TypeAsync("#token", File.ReadAllText(Gate.TokenPath(site.Home)));

        nodes[2].Millivolts = 3000;
        site.Run(200);
        nodes[0].Raise(EventType.Activity, "sitting");
        nodes[1].Raise(EventType.Exercise, OddNames[1]);
        nodes[1].Raise(EventType.Hand, OddNames[0]);
        site.Run(120_000, step: 500);
        nodes[0].Raise(EventType.Activity, "walking");
        nodes[0].Raise(EventType.Fall, OddNames[0]);
        Array.ForEach(OddNames, name => nodes[2].Raise(EventType.Command, name));
        site.Run(30_000, step: 500);

        await tab.SeesAsync(".activity tr", "walking0.5");
        await tab.SeesAsync(".activity tr", "sitting2.0");
        await tab.SeesAsync(".activity p", "from the waist alone");
        await tab.SeesAsync("#nodes .badge", "low battery");
        await tab.SeesAsync(".alarm h2", "Fall (<b>x</b>): <b>x</b>");
        CollectionAssert.AreEquivalent(new[] { "walking", OddNames[1], OddNames[0] }, await tab.TextsAsync(".current"));
        CollectionAssert.AreEquivalent(OddNames, await tab.TextsAsync("#nodes strong"));
        CollectionAssert.AreEqual(OddNames.Reverse().ToArray(), await tab.TextsAsync("#commands strong"));
        Assert.HasCount(4, await tab.TextsAsync(".lane i:not(.mark)"));
        Assert.IsEmpty(await tab.Page.QuerySelectorAllAsync("b"));
        await tab.LeaveAsync();
    }

    [TestMethod]
    public async Task ANodeIsPlottedAndTaughtFromThePageAndThenGivesTheNewCommands()
    {
        Tab tab = await Browser.Value;
        using var scratch = new Scratch();
        using var hub = new NodeHub(new HubOptions(scratch.Folder) { Udp = new IPEndPoint(IPAddress.Loopback, 0) });
        hub.Start();
        await using PageServer page = await OpenAsync(tab, hub, Loopback);
        Func<string, IReadOnlyList<Sample>> perform = EndlessDemo.Performer();
        IEnumerable<Sample> afterwards = Enumerable.InfiniteSequence(0, 1).SelectMany(turn =>
            page.Lesson?.Status.IsOver == true ? [.. new GeneratedHand().Rest(2).Samples, .. perform(OddNames[turn % 2])] : new GeneratedHand().Rest(1).Samples);
        using var switchOff = new CancellationTokenSource();
        using EmulatedNode node = hub.Emulate(NodeFile.Create(OddNames[2], NodeRole.Finger), new PromptedWearer(() => page.Lesson?.Status, perform).Motion(afterwards), new() { Speed = 8 });
        Task worn = node.RunAsync(switchOff.Token);
        try
        {
            await tab.SeesAsync("#nodes .badge", "online");
            await tab.Page.SelectAsync("#signal-node", OddNames[2]);
            await tab.UntilAsync("a trace in colour", () => tab.Page.EvaluateExpressionAsync<bool>(
                "!signal.hidden && signal.getContext('2d').getImageData(0, 25, signal.width, 80).data.some((red, at, all) => at % 4 === 0 && red > all[at + 1] + 100)"));
            await tab.Page.SelectAsync("#signal-node", "");

            await tab.Page.TypeAsync("#gestures", $"{OddNames[0]}\n{OddNames[1]}");
            await tab.Page.ClickAsync("#start");
            await tab.SeesAsync("#prompt", "a/# now knows <b>x</b>, =1+1.");
            CollectionAssert.AreEqual(OddNames[..2], await tab.TextsAsync("#review td:first-child"));
            await tab.SeesAsync("#commands strong", OddNames[0]);
            await tab.SeesAsync("#commands strong", OddNames[1]);
        }
        finally
        {
            await switchOff.CancelAsync();
            await worn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // New gestures take no code of the built-in ones, and a later lesson finds their recordings.
        var taught = new LessonFolder(hub.Home, OddNames[2]);
        CollectionAssert.AreEqual(new[] { (6, OddNames[0]), (7, OddNames[1]) }, taught.LoadModel()!.Labels.ToArray());
        Dictionary<string, Sample[]> kept = taught.LoadRecordings(except: [OddNames[0]]);
        CollectionAssert.AreEquivalent(new[] { OddNames[1], LessonPlan.Everyday }, kept.Keys);
        Assert.AreEqual(3, LabelSpan.Of(kept[OddNames[1]]).Count(span => span.Label == OddNames[1]));
        await tab.LeaveAsync();
    }

    private static async Task<PageServer> OpenAsync(Tab tab, NodeHub hub, PageOptions options)
    {
        PageServer page = await PageServer.StartAsync(hub, options);
        await tab.Page.GoToAsync(page.Address.ToString());
        return page;
    }
}
