using SailNode.Firmware;
using SailNode.Firmware.Recognition;
using SailNode.Hub;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class AlarmTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AFallDuringAnOutageFollowedByARestartArrivesOnce(bool losesOnlyTheAcknowledgement)
    {
        using var site = new Site();
        TestNode node = site.Add("belt", NodeRole.Waist);
        (node.Air.IsUp, node.Air.DelayToNode) = (losesOnlyTheAcknowledgement, null);
        node.Raise(EventType.Fall, "forward");
        site.Run(20_000);
        node.Restart();
        Assert.IsTrue(node.Link.IsAlarmRaised);

        (node.Air.IsUp, node.Air.DelayToNode) = (true, 0);
        site.RunUntil(() => node.Link.IsSettled);
        node.Restart();
        site.Run(1000);
        HubEvent fall = Assert.ContainsSingle(site.Shown).Event;
        Assert.AreEqual(fall, Assert.ContainsSingle(site.Hub.Store.Alarms()).Event);
        Assert.AreEqual(!losesOnlyTheAcknowledgement, fall.Detail is not null);
    }

    [TestMethod]
    public void AnAlarmStaysUpAcrossRestartsUntilAPersonAcknowledgesIt()
    {
        using var site = new Site();
        TestNode node = site.Add("belt", NodeRole.Waist);
        node.Raise(EventType.Fall, "forward");
        node.Raise(EventType.StillLying, "forward");
        site.Run(200);
        site.RestartHub();
        node.Restart();
        site.Run(11_000);
        long[] ids = [.. site.Hub.Store.Alarms().Select(alarm => alarm.Id)];
        Assert.IsTrue(site.Hub.Store.Acknowledge(ids[0], "carer"));
        site.Run(500);
        Assert.IsTrue(node.Link.IsAlarmRaised);

        Assert.IsTrue(site.Hub.Store.Acknowledge(ids[1], "carer"));
        Assert.IsFalse(site.Hub.Store.Acknowledge(ids[1], "another"));
        site.Run(500);
        node.Restart();
        Assert.IsFalse(node.Link.IsAlarmRaised);
        Assert.IsEmpty(site.Hub.Store.Alarms());
        Assert.AreEqual("carer", site.Hub.Store.Alarms(includeAcknowledged: true)[1].AcknowledgedBy);
        Assert.HasCount(2, site.Shown.Where(shown => shown.Event.Type == EventTypes.AlarmAcknowledged));
    }

    [TestMethod]
    public void ANodeSwitchedOffAsSoonAsItsAlarmIsTakenDoesNotSendItAgain()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Raise(EventType.Fall, "forward");
        site.RunUntil(() => node.Link.IsSettled);
        node.Restart();
        Assert.IsTrue(node.Link.IsSettled);
    }

    [TestMethod]
    public void AnAcknowledgementFromBeforeTheAlarmDoesNotEndIt()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Air.DelayToNode = 400;
        node.Raise(EventType.Command, "come-here");
        site.Run(100);
        node.Air.DelayToNode = 0;
        node.Raise(EventType.Fall, "forward");
        site.Run(1000);
        Assert.IsTrue(node.Link.IsAlarmRaised);
    }

    [TestMethod]
    public void ALongPressCallsForHelpAndAShortOneCancels()
    {
        using var site = new Site();
        TestNode node = site.Add();
        Press(site, node, 300);
        Assert.IsEmpty(site.Shown);
        Press(site, node, 6000);
        Press(site, node, 1500);
        Assert.IsTrue(node.Link.IsAlarmRaised);

        Press(site, node, 300);
        Assert.IsFalse(node.Link.IsAlarmRaised);
        CollectionAssert.AreEqual(new[] { EventTypes.Help, EventTypes.AlarmCancelled }, site.Shown.Select(shown => shown.Event.Type).ToArray());
        Assert.IsNotNull(Assert.ContainsSingle(site.Hub.Store.Alarms()).CancelledAt);
    }

    [TestMethod]
    public void AButtonThatIsDownAtStartUpCallsNobody()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Restart();
        Press(site, node, 5000);
        Assert.IsEmpty(site.Shown);
    }

    [TestMethod]
    public void AFallWarningDrivesThePinAtOnceAndForThreeSeconds()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Link.Raise(EventType.FallWarning, new(1, "forward"), 0, 90, 0);
        Assert.IsTrue(node.IsWarningPinOn);
        site.Run(2900);
        Assert.IsTrue(node.IsWarningPinOn);
        site.Run(200);
        Assert.IsFalse(node.IsWarningPinOn);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(2)]
    public void APowerFailureWhileASecondAlarmIsSavedSparesTheFirst(int changes)
    {
        using var site = new Site();
        var storage = new FailingStorage([]);
        TestNode node = site.Add(storage: storage);
        node.Air.IsUp = false;
        node.Raise(EventType.Fall, "first");
        storage.ChangesLeft = changes;
        node.Raise(EventType.StillLying, "second");

        storage.ChangesLeft = int.MaxValue;
        node.Restart();
        node.Air.IsUp = true;
        site.Run(500);
        CollectionAssert.AreEqual(changes == 0 ? ["first"] : new[] { "first", "second" }, site.Labels);
    }

    [TestMethod]
    public void BrokenStorageIsReportedAndHoldsNoAlarmUp()
    {
        using var site = new Site();
        TestNode node = site.Add(storage: new FailingStorage([]) { ChangesLeft = -1 });
        node.Raise(EventType.Fall, "forward");
        site.Run(11_000);
        CollectionAssert.AreEqual(new[] { "forward", "storage-fault" }, site.Labels);
    }

    private static void Press(Site site, TestNode node, int milliseconds)
    {
        node.IsPressed = true;
        site.Run(milliseconds);
        node.IsPressed = false;
        site.Run(200);
    }
}
