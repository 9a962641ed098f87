using System.Numerics;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Storage;
using SailNode.Hub;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class HealthTests
{
    [TestMethod]
    public void SilenceIsReportedOnceEvenAcrossARestart()
    {
        using var site = new Site();
        site.Hub.Store.Pair(NodeFile.Create("never switched on", NodeRole.Foot));
        TestNode node = site.Add();
        node.Air.IsUp = false;
        site.Run(34_000, 500);
        Assert.IsEmpty(site.Shown);
        site.Run(2000, 500);
        site.RestartHub();
        site.Run(40_000, 500);
        Assert.IsFalse(site.Hub.Nodes.Single(health => health.Name == node.Name).IsOnline);

        node.Air.IsUp = true;
        site.Run(6000);
        CollectionAssert.AreEqual(new[] { "silent", "back" }, site.Labels);
    }

    [TestMethod]
    public void ANodeThatDiedWhileTheHubWasDownIsMissed()
    {
        using var site = new Site();
        site.Add().Air.IsUp = false;
        site.RestartHub();
        site.Run(36_000, 500);
        CollectionAssert.AreEqual(new[] { "silent" }, site.Labels);
    }

    [TestMethod]
    public void ABatteryThatHoversAtTheLimitIsReportedOnce()
    {
        using var site = new Site();
        TestNode node = site.Add();
        foreach (int millivolts in new[] { 3900, 3480, 3550, 3490, 4100 })
        {
            node.Millivolts = millivolts;
            site.Run(10_000, 100);
            Assert.AreEqual(millivolts, site.Hub.Nodes[0].Report!.BatteryMillivolts);
        }

        CollectionAssert.AreEqual(new[] { "low-battery", "battery-ok" }, site.Labels);
    }

    [TestMethod]
    public void ANodeLeftOnATableIsUnwornUntilItMoves()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Restart(Poses.Of(1860, time => (new Vector3(time < 1830 ? 0 : 0.3f * (float)Math.Sin(3 * time), 0, 1), Vector3.Zero)));
        site.Run(1_790_000, 5000);
        Assert.IsEmpty(site.Shown);
        site.Run(60_000, 5000);
        CollectionAssert.AreEqual(new[] { "unworn", "worn" }, site.Labels);
    }

    [TestMethod]
    public void ADamagedModelIsReportedAndTheButtonStillWorks()
    {
        using var site = new Site();
        TestNode node = site.Add(storage: new EmulatedStorage(new() { [ModelFiles.NameOf(1)] = "SAIL and then nonsense"u8.ToArray() }));
        node.Restart(Poses.Still(5));
        site.Run(500);
        node.IsPressed = true;
        site.Run(2500);
        Assert.AreEqual(NodeCondition.StorageFault, site.Hub.Nodes[0].Condition);
        Assert.AreEqual(EventTypes.Help, Assert.ContainsSingle(site.Hub.Store.Alarms()).Event.Type);
        Assert.IsTrue(node.HasBuzzed);
    }
}
