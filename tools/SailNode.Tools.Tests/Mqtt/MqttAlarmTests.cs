using SailNode.Firmware;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Hub.Mqtt;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Mqtt;

[TestClass]
public sealed class MqttAlarmTests
{
    [TestMethod]
    public void AlarmsWaitForTheBrokerAcrossARestartAndArriveOnce()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        NodeTopics at = rig.Topics.Of("belt");
        rig.Raise(belt, EventType.Help, "before");
        rig.Settle(belt);
        rig.Cut();
        rig.Raise(belt, EventType.Fall, "fall-left");
        rig.Restart();
        rig.Raise(belt, EventType.StillLying, "still-lying");
        rig.Site.Hub.Store.Acknowledge(rig.Site.Hub.Store.Alarms()[^1].Id, "carer");
        Assert.HasCount(1, rig.Listener.Labels(at.AlarmEvents));

        rig.Mend();
        rig.Settle(belt);
        rig.Stop();
        rig.Until(() => rig.Listener[rig.Topics.Status] == "offline");
        rig.Restart();
        rig.Settle(belt);
        CollectionAssert.AreEqual(new[] { "before", "fall-left", "still-lying" }, rig.Listener.Labels(at.AlarmEvents));
        Assert.IsTrue((bool)rig.Listener.Json(at.AlarmEvents)!["acknowledged"]!);
        Assert.HasCount(2, rig.Listener.Json(at.Alarm)!["alarms"]!.AsArray());
    }

    [TestMethod]
    public void AnAlarmWhoseReceiptWasLostIsNotSentAgain()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("<belt é>", NodeRole.Waist);
        string topic = rig.Topics.Of(belt.Name).AlarmEvents;
        rig.Relay.LosesAnswersAfter = "\"event_type\":\"fall\"";
        rig.Raise(belt, EventType.Fall, "fall");
        rig.Until(() => rig.Listener[topic] is not null);
        rig.Stop();
        rig.Relay.LosesAnswersAfter = null;
        rig.Until(() => rig.Listener[rig.Topics.Status] == "offline");
        rig.Restart();
        rig.Settle(belt);
        Assert.HasCount(1, rig.Listener.Labels(topic));
    }

    [TestMethod]
    public void AnAlarmStaysUpThroughACancelAndSilenceUntilTheButtonIsPressed()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        NodeTopics at = rig.Topics.Of("belt");
        rig.Until(() => rig.Value("binary_sensor", "belt", "alarm") == "false");
        rig.Raise(belt, EventType.Fall, "fall");
        rig.Raise(belt, EventType.StillLying, "still-lying");
        rig.Raise(belt, EventType.AlarmCancelled, "cancelled");
        belt.Air.IsUp = false;
        rig.Site.Run(40_000, 1000);
        rig.Until(() => rig.Listener[at.Status] == "offline");
        Assert.AreEqual("true", rig.Value("binary_sensor", "belt", "alarm"));
        Assert.IsTrue((bool)rig.Listener.Json(at.Alarm)!["cancelled_by_wearer"]!);
        Assert.IsNull(rig.Entity("binary_sensor", "belt", "alarm")!["availability"]);

        rig.Listener.Say(at.Acknowledge, "nonsense");
        rig.Listener.Say(at.Acknowledge, $"{rig.Site.Hub.Store.Alarms()[0].Id}");
        rig.Until(() => rig.Listener.Json(at.Alarm)!["alarms"]!.AsArray().Count == 1);
        var button = rig.Entity("button", "belt", "acknowledge")!;
        rig.Listener.Say((string)button["command_topic"]!, (string)button["payload_press"]!);
        rig.Until(() => rig.Value("binary_sensor", "belt", "alarm") == "false");
        CollectionAssert.AreEqual(new[] { "MQTT", "Home Assistant" }, rig.Site.Hub.Store.Alarms(includeAcknowledged: true).Select(alarm => alarm.AcknowledgedBy).ToArray());
    }

    [TestMethod]
    public void AnOldPressOrAnInventedEchoClosesAndHidesNoAlarm()
    {
        using var broker = new Mosquitto("allow_anonymous true\nqueue_qos0_messages true");
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        NodeTopics at = rig.Topics.Of("belt");
        rig.Raise(belt, EventType.Help, "first");
        rig.Settle(belt);
        rig.Cut();
        rig.Raise(belt, EventType.Fall, "second");
        rig.Listener.Say(at.Acknowledge, "PRESS", retain: true);
        rig.Listener.Say(at.AlarmEvents, $$"""{"id":{{rig.Site.Hub.Store.LastEventId}},"label":"a trial"}""");
        rig.Mend();
        rig.Settle(belt);
        Assert.HasCount(2, rig.Site.Hub.Store.Alarms());
        CollectionAssert.AreEqual(new[] { "first", "a trial", "second" }, rig.Listener.Labels(at.AlarmEvents));
    }

    [TestMethod]
    public void AnAlarmThatTheBrokerRefusesIsKeptForOneThatTakesIt()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["acl"], "topic readwrite sailnode/#\ntopic deny sailnode/+/+/event/alarm\n");
        using var broker = new Mosquitto($"allow_anonymous true\nacl_file {scratch["acl"]}");
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        NodeTopics at = rig.Topics.Of("belt");
        rig.Raise(belt, EventType.Fall, "fall");
        rig.Settle(belt);
        Assert.IsTrue((bool)rig.Listener.Json(at.Alarm)!["up"]!);
        Assert.IsEmpty(rig.Listener.Labels(at.AlarmEvents));
        Assert.Contains("refuses messages under sailnode/", string.Concat(rig.Warnings));

        using var other = new Mosquitto();
        using var listener = new Listener(other);
        rig.Relay.SwitchTo(other.Port);
        rig.Until(() => listener[at.AlarmEvents] is not null && listener[at.Status] == "online");
    }

    [TestMethod]
    public void TheFirstConnectionBringsOpenAlarmsEvenOfAnUnpairedNodeButNoHistory()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker, connect: false);
        HubStore store = rig.Site.Hub.Store;
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        rig.Raise(belt, EventType.Fall, "old");
        store.Acknowledge(store.Alarms()[0].Id, "carer");
        rig.Raise(belt, EventType.Fall, "open");
        store.Unpair("belt");
        rig.Start();
        NodeTopics at = rig.Topics.Of("belt");
        rig.Until(() => rig.Listener[at.AlarmEvents] is not null);
        CollectionAssert.AreEqual(new[] { "open" }, rig.Listener.Labels(at.AlarmEvents));
        Assert.AreEqual("true", rig.Value("binary_sensor", "belt", "alarm"));

        rig.Listener.Say(at.Acknowledge, "PRESS");
        rig.Until(() => rig.Listener[at.Alarm] == "");
        Assert.IsEmpty(store.Alarms());
    }
}
