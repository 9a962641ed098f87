using System.Text;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;
using SailNode.Hub.Mqtt;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Mqtt;

[TestClass]
public sealed class HomeAssistantTests
{
    [TestMethod]
    public void EventTypesFollowTheNodesModel()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        bool Offers(ModelFile model) =>
            rig.Entity("event", "ring", "command")?["event_types"]!.AsArray().Select(type => (string)type!).SequenceEqual(model.Labels.Select(label => label.Name)) == true;
        string file = ModelFiles.NameOf((int)ModelKind.Gesture);
        var storage = new EmulatedStorage(new() { [file] = BuiltInModels.Gesture.Bytes });
        TestNode ring = rig.Site.Add(storage: storage);
        ring.Restart(Poses.Still(3));
        rig.Site.Run(1000);
        rig.Until(() => Offers(BuiltInModels.Gesture));

        byte[] taught = [.. BuiltInModels.Gesture.Bytes];
        taught[taught.AsSpan().IndexOf(Encoding.UTF8.GetBytes(BuiltInModels.Gesture.Labels.MaxBy(label => label.Name.Length).Name))] = (byte)'#';
        SafeFiles.Seal(taught);
        File.WriteAllText(Path.Join(rig.Site.Home, "damaged.sail"), "SAIL");
        File.WriteAllBytes(Path.Join(Directory.CreateDirectory(Path.Join(rig.Site.Home, "taught", "ring")).FullName, "gesture.sail"), taught);
        storage.TryWrite(file, taught);
        ring.Restart(Poses.Still(3));
        rig.Site.Run(1000);
        var model = new ModelFile("taught", taught);
        rig.Until(() => Offers(model));

        // Before the node is heard again, too.
        int heard = rig.Listener.Heard.Length;
        rig.Restart();
        rig.Until(() => rig.Listener.Heard[heard..].Any(message => message.Topic.EndsWith("/command/config", StringComparison.Ordinal)));
        Assert.IsTrue(Offers(model));
    }

    [TestMethod]
    public void StatesAndMinutesFollowTheDayAndStartAgainAtMidnight()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        rig.Site.Time.Sleep((int)(rig.Site.Time.GetLocalNow().Date.AddDays(1).AddMinutes(-5) - rig.Site.Time.GetLocalNow().DateTime).TotalMilliseconds);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist), wrist = rig.Site.Add("wrist", NodeRole.Wrist);
        rig.Until(() => rig.Value("sensor", "belt", "minutes-activity-running") == "0" && rig.Value("sensor", "belt", "activity") == "null");
        rig.Raise(belt, EventType.Activity, "walking");
        rig.Raise(wrist, EventType.Hand, "drink-glass");
        rig.Raise(wrist, EventType.Exercise, "curl");
        rig.Site.Run(60_000, 500);
        rig.Raise(wrist, EventType.Hand, "none");
        rig.Raise(wrist, EventType.Exercise, "none");
        rig.Site.Run(60_000, 500);
        rig.Raise(belt, EventType.Activity, "standing");
        rig.Site.Run(10_000, 500);
        rig.Until(() => rig.Value("sensor", "belt", "activity") == "standing" && rig.Value("sensor", "belt", "minutes-activity-walking") == "2");
        rig.Until(() => rig.Value("sensor", "wrist", "minutes-hand-drink-glass") == "1" && rig.Value("sensor", "wrist", "minutes-exercise-curl") == "1");
        rig.Until(() => rig.Value("sensor", "wrist", "hand") == "none" && rig.Value("sensor", "wrist", "times-hand-drink-glass") == "1");
        Assert.AreEqual("true", rig.Value("binary_sensor", "belt", "waist-alone"));

        string topic = rig.Topics.Of("belt").Today("activity", "walking"), since = (string)rig.Listener.Json(topic)!["since"]!;
        rig.Site.Run(180_000, 1000);
        rig.Until(() => rig.Value("sensor", "belt", "minutes-activity-walking") == "0");
        Assert.AreNotEqual(since, (string)rig.Listener.Json(topic)!["since"]!);
    }

    [TestMethod]
    public void HealthAndAvailabilityFollowTheNodeAndTheHub()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode ring = rig.Site.Add();
        NodeTopics at = rig.Topics.Of("ring");
        ring.Millivolts = 3400;
        rig.Site.Run(11_000, 500);
        rig.Until(() => rig.Value("binary_sensor", "ring", "low-battery") == "true" && rig.Listener[at.Status] == "online");
        Assert.AreEqual("3400", rig.Value("sensor", "ring", "battery"));
        CollectionAssert.AreEqual(
            new[] { rig.Topics.Status, at.Status }, rig.Entity("sensor", "ring", "battery")!["availability"]!.AsArray().Select(source => (string)source!["topic"]!).ToArray());

        ring.Air.IsUp = false;
        rig.Site.Run(36_000, 1000);
        rig.Until(() => rig.Listener[at.Status] == "offline");
        CollectionAssert.AreEqual(new[] { "low-battery", "silent" }, rig.Listener.Labels(at.Events("health")));
        rig.Cut();
        using var latecomer = new Listener(broker);
        Assert.AreEqual("offline", latecomer[rig.Topics.Status]);
    }

    [TestMethod]
    public void ABirthBringsEverythingAgainAndAnUnpairedNodeLeavesNothing()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode belt = rig.Site.Add("belt", NodeRole.Waist);
        rig.Until(() => rig.Listener[rig.Topics.Of(belt.Name).Status] == "online");
        string[] retained = [.. rig.Listener.Topics.Except(["marker", rig.Topics.Sync])];
        int heard = rig.Listener.Heard.Length;
        rig.Listener.Say("homeassistant/status", "online");
        rig.Until(() => !retained.Except(rig.Listener.Heard[heard..].Select(message => message.Topic)).Any());

        rig.Stop();
        rig.Site.Hub.Store.Unpair("belt");
        rig.Restart();
        rig.Until(() => rig.Listener[rig.Topics.Of(belt.Name).Status] == "");
        using var latecomer = new Listener(broker);
        CollectionAssert.AreEquivalent(new[] { "marker", rig.Topics.Status, $"homeassistant/binary_sensor/sailnode-{rig.Topics.Hub}/connected/config" }, latecomer.Topics);
    }
}
