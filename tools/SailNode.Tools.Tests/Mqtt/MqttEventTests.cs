using System.Text.Json.Nodes;
using MQTTnet;
using MQTTnet.Protocol;
using SailNode.Firmware.Recognition;
using SailNode.Hub.Mqtt;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Mqtt;

[TestClass]
public sealed class MqttEventTests
{
    [TestMethod]
    public void ACommandFollowsItsEventTypeAndIsKeptByNobody()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode ring = rig.Site.Add();
        string topic = $"sailnode/{rig.Topics.Hub}/ring/event/command";
        rig.Raise(ring, EventType.Command, "come-here");
        rig.Until(() => rig.Listener[topic] is not null);

        MqttApplicationMessage[] heard = rig.Listener.Heard;
        int sent = Array.FindIndex(heard, message => message.Topic == topic);
        Assert.Contains("[\"come-here\"]", heard[..sent].Last(message => message.Topic.EndsWith("/command/config", StringComparison.Ordinal)).ConvertPayloadToString());
        Assert.AreEqual(MqttQualityOfServiceLevel.AtMostOnce, heard[sent].QualityOfServiceLevel);
        JsonNode command = rig.Listener.Json(topic)!;
        Assert.AreEqual(("come-here", "ring", 0.97), ((string)command["event_type"]!, (string)command["node"]!, (double)command["confidence"]!));
        using var latecomer = new Listener(broker);
        Assert.IsNull(latecomer[topic]);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ACommandThatWasHeldUpNeverArrives(bool brokerHangs)
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode ring = rig.Site.Add();
        string topic = rig.Topics.Of("ring").Events("command");
        rig.Raise(ring, EventType.Command, "come-here");
        rig.Settle(ring);
        if (brokerHangs)
        {
            rig.Relay.IsStalled = true;
        }
        else
        {
            rig.Cut();
        }

        rig.Raise(ring, EventType.Command, "come-here");
        rig.Until(() => rig.Relay.IsHolding == brokerHangs);
        rig.Site.Run(3000, 500);
        rig.Relay.IsStalled = false;
        if (!brokerHangs)
        {
            rig.Mend();
        }

        rig.Settle(ring);
        rig.Raise(ring, EventType.Command, "stop");
        rig.Until(() => rig.Listener.Labels(topic).Contains("stop"));
        CollectionAssert.AreEqual(new[] { "come-here", "stop" }, rig.Listener.Labels(topic));
    }

    [TestMethod]
    public void TheConnectionIsDroppedWhenACommandExpiresUnderWay()
    {
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        TestNode ring = rig.Site.Add();
        rig.Relay.LosesAnswersAfter = "\"event_type\":\"go\"";
        rig.Raise(ring, EventType.Command, "go");
        rig.Until(() => rig.Listener[rig.Topics.Of("ring").Events("command")] is not null);
        rig.Site.Run(3000, 500);
        rig.Until(() => !rig.Warnings.IsEmpty);
        Assert.Contains("while a command was under way", rig.Warnings.First());
    }

    [TestMethod]
    public void HubsWithEqualNodeNamesShareABroker()
    {
        using var broker = new Mosquitto();
        using BridgedSite east = new(broker), west = new(broker);
        foreach (BridgedSite wing in new[] { east, west })
        {
            TestNode ring = wing.Site.Add();
            wing.Raise(ring, EventType.Help, "help");
            wing.Settle(ring);
        }

        east.Listener.Say(east.Topics.Of("ring").Acknowledge, "PRESS");
        east.Until(() => east.Value("binary_sensor", "ring", "alarm") == "false");
        east.Stop();
        west.Until(() => west.Listener[east.Topics.Status] == "offline");
        Assert.AreEqual("online", west.Listener[west.Topics.Status]);
        Assert.AreEqual("true", west.Value("binary_sensor", "ring", "alarm"));
        Assert.HasCount(1, west.Site.Hub.Store.Alarms());
        Assert.AreNotEqual((string)east.Entity("binary_sensor", "ring", "alarm")!["unique_id"]!, (string)west.Entity("binary_sensor", "ring", "alarm")!["unique_id"]!);
        Assert.IsEmpty(west.Warnings);
    }

    [TestMethod]
    public void AwkwardNamesStayTextInTheirOwnLevel()
    {
        string[] names = ["<b>x</b>", "=1+1", "a/#", "a_2f_23", "status", "{{ 1 }}\"é"];
        using var broker = new Mosquitto();
        using var rig = new BridgedSite(broker);
        foreach (string name in names)
        {
            TestNode node = rig.Site.Add(name);
            rig.Raise(node, EventType.Hand, name);
            rig.Site.Run(1000, 500);
            rig.Raise(node, EventType.Command, name);
            NodeTopics at = rig.Topics.Of(name);
            rig.Until(() => rig.Listener[at.Events("command")] is not null && rig.Listener[at.Today("hand", name)] is not null && rig.Value("sensor", name, "hand") == name);
            Assert.AreEqual(name, (string)rig.Listener.Json(at.Events("command"))!["node"]!);
            Assert.AreEqual(name, (string)rig.Entity("event", name, "command")!["event_types"]![0]!);
            Assert.AreEqual(name, (string)rig.Entity("event", name, "command")!["device"]!["name"]!);
        }

        string[] topics = [.. rig.Listener.Topics.Where(topic => topic != "marker")];
        const string Level = "[A-Za-z0-9_-]+";
        Array.ForEach(topics, topic => Assert.MatchesRegex(
            $"^(homeassistant/[a-z_]+/{Level}/{Level}/config|{rig.Topics.Root}/(status|sync|{Level}/(status|health|alarm|(event|state)/[a-z]+|today/hand/{Level})))$", topic));
        Assert.HasCount(names.Length, topics.Where(topic => topic.EndsWith("/event/command", StringComparison.Ordinal)));
        JsonNode[] configurations = [.. topics.Where(topic => topic.EndsWith("/config", StringComparison.Ordinal)).Select(topic => rig.Listener.Json(topic)!)];
        CollectionAssert.AllItemsAreUnique(configurations.Select(entity => (string)entity["unique_id"]!).ToArray());
        foreach (string template in configurations.Select(entity => (string?)entity["value_template"]).OfType<string>())
        {
            Assert.MatchesRegex(@"^\{\{ value_json\.[a-z_]+ \}\}$", template);
        }
    }
}
