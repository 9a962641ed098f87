using Microsoft.Data.Sqlite;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Recognition;
using SailNode.Hub;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class DeliveryTests(TestContext context)
{
    [TestMethod]
    public void TenThousandEventsArriveOnceThroughLossDuplicationAndReordering()
    {
        using var site = new Site();
        List<TestNode> nodes = [.. Enumerable.Range(0, 100).Select(i => site.Pair(NodeFile.Create($"n{i}", NodeRole.Finger)))];
        nodes.ForEach(node => node.Air.Trouble = 0.3);
        var made = new Dictionary<string, (EventType Type, long At)>();
        for (int round = 0; round < 100; round++)
        {
            // A command every 2 s has to get through by its own retries, more or less.
            EventType type = round % 2 == 0 ? EventType.Command : round % 10 == 1 ? EventType.Fall : EventType.Exercise;
            foreach (TestNode node in nodes)
            {
                made[$"{node.Name}:{round}"] = (type, site.Time.Milliseconds);
                node.Raise(type, $"{node.Name}:{round}");
            }

            site.Run(1000);
        }

        site.RunUntil(() => nodes.All(node => node.Link.IsSettled));

        string[] missing = [.. made.Keys.Except(site.Labels)];
        int expired = nodes.Sum(node => node.Link.Expired);
        context.WriteLine($"{made.Count} events, 5000 of them commands: {missing.Length} never shown, {expired} unacknowledged after 3 s");
        CollectionAssert.AllItemsAreUnique(site.Labels);
        Assert.IsTrue(missing.All(label => made[label].Type == EventType.Command));
        Assert.IsLessThanOrEqualTo(expired, missing.Length);
        Assert.IsLessThan(50, expired);
        Assert.IsTrue(site.Shown.Where(shown => shown.Event.Type == EventTypes.Command).All(shown => shown.At - made[shown.Event.Label].At <= 3000));
        CollectionAssert.AreEqual(site.Labels, site.Hub.Store.EventsAfter(0).Select(stored => stored.Label).ToArray());
        foreach (IGrouping<string, HubEvent> states in site.Shown.Select(shown => shown.Event).Where(shown => shown.Type == EventTypes.Exercise).GroupBy(shown => shown.Node))
        {
            CollectionAssert.AreEqual(states.OrderBy(state => state.NodeTime).ToArray(), states.ToArray());
            CollectionAssert.AreEqual(states.OrderBy(state => state.Time).ToArray(), states.ToArray());
        }
    }

    [TestMethod]
    [DataRow(2500, 0, 0.0, true)]
    [DataRow(3050, 0, 0.0, false)]
    [DataRow(3050, 2000, 0.0, false)]
    [DataRow(3050, 0, 0.0009, false)]
    [DataRow(30_000, 0, 0.0, false)]
    public void ACommandThatTheNetworkHoldsUpIsNeverShownLate(int delayToHub, int delayToNode, double drift, bool isShown)
    {
        using var site = new Site();
        TestNode node = site.Pair(NodeFile.Create("ring", NodeRole.Finger));
        (node.Air.DelayToNode, node.Drift) = (delayToNode, drift);
        site.Run(9000);
        node.Air.DelayToHub = delayToHub;
        node.Raise(EventType.Command, "come-here");
        node.Raise(EventType.FallWarning, "forward");
        node.Raise(EventType.Exercise, "squat");
        site.Run(delayToHub + 8000);
        CollectionAssert.AreEqual(isShown ? ["come-here", "forward", "squat"] : new[] { "squat" }, site.Labels.Where(label => label is not ("silent" or "back")).ToArray());
        Assert.HasCount(site.Shown.Count, site.Hub.Store.EventsAfter(0));
    }

    [TestMethod]
    public void ACommandThatWaitsForItsReaderExpiresToo()
    {
        using var site = new Site();
        TestNode node = site.Add();
        using Subscription<HubEvent> slow = site.Hub.Subscribe();
        node.Raise(EventType.Command, "come-here");
        node.Raise(EventType.Fall, "forward");
        site.Run(3100);
        Assert.HasCount(2, site.Shown);
        Assert.AreEqual("forward", Assert.ContainsSingle(slow.ReadWaiting()).Label);
    }

    [TestMethod]
    public void AnEventWhoseAcknowledgementWasLostIsNotShownAgainByARestartedHub()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Air.DelayToNode = null;
        node.Raise(EventType.Exercise, "squat");
        site.Run(100);
        site.RestartHub();
        node.Air.DelayToNode = 0;
        Assert.IsFalse(node.Link.IsSettled);
        site.RunUntil(() => node.Link.IsSettled);
        CollectionAssert.AreEqual(new[] { "squat" }, site.Labels);
    }

    [TestMethod]
    public void TheFirstCommandAfterEitherEndRestartsGetsThrough()
    {
        using var site = new Site();
        TestNode node = site.Add();
        site.RestartHub();
        node.Raise(EventType.Command, "first");
        site.Run(1500);
        node.Restart();
        node.Raise(EventType.Command, "second");
        site.Run(200);
        CollectionAssert.AreEqual(new[] { "first", "second" }, site.Labels);
    }

    [TestMethod]
    public void NothingIsAcknowledgedOrShownUntilItIsStored()
    {
        using var site = new Site();
        TestNode node = site.Add();
        Execute(site, "CREATE TRIGGER full BEFORE INSERT ON events BEGIN SELECT RAISE(ROLLBACK, 'disk full'); END");
        node.Raise(EventType.Fall, "forward");
        site.Run(5000);
        Assert.IsFalse(node.Link.IsSettled);
        Assert.IsEmpty(site.Shown);
        Assert.HasCount(2, site.Warnings);
        Assert.Contains("disk full", site.Warnings[0]);
        Assert.AreEqual("ALARM that cannot be stored: ring  fall  forward", site.Warnings[1]);

        Execute(site, "DROP TRIGGER full");
        site.RunUntil(() => node.Link.IsSettled);
        CollectionAssert.AreEqual(new[] { "forward" }, site.Labels);
    }

    [TestMethod]
    public void ALongOutageCostsOldStatesButNotTheLatestOfAnyType()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Air.IsUp = false;
        node.Raise(EventType.Exercise, "squat");
        for (int i = 0; i < 100; i++)
        {
            node.Raise(EventType.Repetitions, $"r{i}");
        }

        site.Run(20_000);
        Assert.IsTrue(node.Link.HasNoHub);
        Assert.IsInRange(2, 3, node.Air.Joins);
        node.Air.IsUp = true;
        site.RunUntil(() => node.Link.IsSettled, 6000);
        site.Run(200);
        Assert.IsFalse(node.Link.HasNoHub);
        Assert.AreEqual(("squat", "r99"), (site.Labels[0], site.Labels[^1]));
        Assert.AreEqual(101, site.Shown.Count + site.Hub.Nodes[0].Report!.Dropped);
        site.Run(70_000, 500);
        Assert.Contains($"{101 - site.Shown.Count} since it started", Assert.ContainsSingle(site.Warnings));
    }

    [TestMethod]
    public void AnIdleNodeSendsOnlyHeartbeatsAndBacksOffWithoutAHub()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Air.FromNode.Clear();
        site.Run(60_000, 100);
        CollectionAssert.AreEqual(Enumerable.Repeat(PacketType.Heartbeat, 6).ToArray(), node.Air.FromNode.Select(Packet.TypeOf).ToArray());

        node.Air.DelayToHub = null;
        site.Run(30_000, 100);
        node.Air.FromNode.Clear();
        site.Run(60_000, 100);
        Assert.IsInRange(20, 26, node.Air.FromNode.Count);
    }

    [TestMethod]
    public void TheLinkTakesUnderFourKilobytesOfHeap()
    {
        using var site = new Site();
        Assert.IsInRange(2000, 4096, DeviceHeap.BytesOf(site.Add().Link) - DeviceHeap.BytesOf(site));
    }

    private static void Execute(Site site, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Join(site.Home, "hub.db")};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
