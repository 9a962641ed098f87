using CsCheck;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Recognition;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class SecurityTests
{
    [TestMethod]
    public void AWrongKeyOrAnUnknownNodeGetsNoAnswerAndOneWarning()
    {
        using var site = new Site();
        var file = NodeFile.Create("ring", NodeRole.Finger);
        site.Hub.Store.Pair(file);
        List<TestNode> strangers = [site.SwitchOn(file with { Key = new byte[32] }), site.SwitchOn(file with { Id = file.Id ^ 1 })];
        strangers.ForEach(node => node.Raise(EventType.Fall, "forged"));
        site.Run(10_000);
        Assert.IsEmpty(site.Shown);
        Assert.IsEmpty(strangers.SelectMany(node => node.Air.FromHub));
        Assert.HasCount(2, site.Warnings);
        Assert.IsNull(site.Hub.Nodes[0].LastSeen);
    }

    [TestMethod]
    public void AnUnpairedNodeIsShutOutAtOnce()
    {
        using var site = new Site();
        TestNode node = site.Add();
        site.Hub.Store.Unpair(node.Name);
        node.Raise(EventType.Command, "come-here");
        site.Run(2000);
        Assert.IsEmpty(site.Shown);
    }

    [TestMethod]
    public void AChangeOfAnyBitOrOfTheLengthGivesNoEvent()
    {
        using var site = new Site();
        TestNode node = site.Add();
        byte[] packet = Withhold(node, EventType.Exercise);
        foreach (byte[][] some in Spoilt(packet).Chunk(100))
        {
            Array.ForEach(some, node.Air.InjectToHub);
            site.Hub.Step();
        }

        Assert.AreEqual(0, site.Hub.Store.LastEventId);
        node.Air.InjectToHub(packet);
        site.Run(50);
        Assert.HasCount(1, site.Shown);
    }

    [TestMethod]
    public void TheNodeRefusesAChangedAcknowledgementAndItsOwnPackets()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Air.DelayToNode = null;
        node.Raise(EventType.Fall, "forward");
        site.Run(100);
        byte[] ack = node.Air.FromHub[^1];
        foreach (byte[] forged in Spoilt(ack).Concat([.. node.Air.FromNode]))
        {
            node.Air.InjectToNode(forged);
            node.Poll();
        }

        Assert.IsFalse(node.Link.IsSettled);
        node.Air.InjectToNode(ack);
        node.Poll();
        Assert.IsTrue(node.Link.IsSettled);
    }

    [TestMethod]
    [DataRow(false, false)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    [DataRow(true, true)]
    public void ReplayingAllThatWasEverSentChangesNothing(bool restartsHub, bool restartsNode)
    {
        using var site = new Site();
        TestNode node = site.Add();
        using (site.Hub.Stream(node.Name))
        {
            node.Raise(EventType.Command, "come-here");
            site.Run(300);
            Assert.IsNotNull(node.Link.Stream);
        }

        byte[][] streamRequests = [.. node.Air.FromHub];
        site.Run(300);
        byte[][] recorded = [.. node.Air.FromNode];
        if (restartsHub)
        {
            site.RestartHub();
        }

        if (restartsNode)
        {
            node.Restart();
            node.Air.DelayToHub = null;
            node.Poll();
        }

        DateTimeOffset? lastSeen = site.Hub.Nodes[0].LastSeen;
        Array.ForEach([.. recorded, .. recorded], node.Air.InjectToHub);
        Array.ForEach(streamRequests, node.Air.InjectToNode);
        site.Run(300);
        Assert.IsNull(node.Link.Stream);
        Assert.AreEqual(!restartsNode, node.Link.IsInSession);
        Assert.AreEqual(lastSeen, site.Hub.Nodes[0].LastSeen);

        node.Air.DelayToHub = 0;
        node.Raise(EventType.Command, "stop");
        site.Run(1500);
        CollectionAssert.AreEqual(new[] { "come-here", "stop" }, site.Labels);
    }

    [TestMethod]
    public void APacketThatWasHeldBackIsWorthlessInALaterSession()
    {
        using var site = new Site();
        TestNode node = site.Add();
        byte[] held = Withhold(node, EventType.Exercise);
        node.Restart();
        node.Air.DelayToHub = 0;
        site.Run(200);
        node.Air.InjectToHub(held);
        site.Run(100);
        Assert.IsEmpty(site.Shown);
    }

    [TestMethod]
    public void AFloodOfBadPacketsAndReplayedHellosStarvesNoNode()
    {
        using var site = new Site();
        TestNode node = site.Add();
        var random = new Random(1);
        byte[] hello = node.Air.FromNode[0], header = node.Air.FromNode[^1][..10];
        site.RestartHub();
        using var flooder = new UdpRadio(site.Hub.UdpAddress!);
        for (int step = 0; step < 100; step++)
        {
            for (int i = 0; i < 200; i++)
            {
                var junk = new byte[random.Next(1, 400)];
                random.NextBytes(junk);
                byte[] bad = (i % 3) switch { 0 => hello, 1 => [.. header, .. junk], _ => junk };
                flooder.Send(bad, bad.Length);
            }

            if (step % 10 == 0)
            {
                node.Raise(EventType.Command, $"c{step}");
            }

            site.Run(Site.StepMilliseconds);
        }

        Assert.HasCount(10, site.Shown);
        Assert.AreEqual(0, node.Link.Expired);
        Assert.IsLessThan(4, site.Warnings.Count);
    }

    [TestMethod]
    public void ArbitraryBodiesUnderTheRightKeyHarmNeitherEnd()
    {
        using var site = new Site();
        var file = NodeFile.Create("ring", NodeRole.Waist);
        TestNode node = site.Pair(file);
        site.Run(200);
        var cryptography = new DesktopCryptography();
        byte[] welcome = node.Air.FromHub[0];
        int session = Packet.SessionOf(welcome), counter = 1000;
        byte[] key = Packet.SessionKey(cryptography, file.Key, session, Bytes.Slice(welcome, Packet.BodyAt + Packet.NonceBytes, Packet.SaltBytes));
        using IDisposable stream = site.Hub.Stream(file.Name);

        // Its hellos would end the session that the test has borrowed.
        node.Air.DelayToHub = null;
        Gen<byte> value = Gen.OneOf(Gen.Byte, Gen.Byte[0, 4]);
        Gen<byte[]> oneEvent = Gen.Select(value.Array[47], value.Array[0, 48], (fields, label) => (byte[])[.. fields, (byte)label.Length, .. label]);
        Seeded.Check(Gen.Select(Gen.Enum<PacketType>(), Gen.OneOf(value.Array[0, Packet.MaxBodyBytes], value.Array[0, 24], oneEvent)), 1500, sample =>
        {
            byte[] packet = Packet.Seal(cryptography, key, sample.Item1, file.Id, session, ++counter, sample.Item2, sample.Item2.Length);
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            node.Air.InjectToHub(packet);
            node.Air.InjectToNode(packet);
            site.Run(200, 200);
            Assert.IsLessThan(1 << 20, GC.GetAllocatedBytesForCurrentThread() - allocated);
        });

        Assert.IsTrue(site.Shown.Any(shown => shown.Event.Type != "health" && shown.Event.ToJson().Length > 0));
        Assert.IsFalse(site.Labels.Any(label => label.Any(char.IsControl)));
        Assert.Contains(PacketType.ModelStatus, node.Air.FromNode.Select(Packet.TypeOf));
        node.Restart();
        node.Air.DelayToHub = 0;
        node.Raise(EventType.Command, "come-here");
        site.Run(500);
        Assert.Contains("come-here", site.Labels);
    }

    private static byte[] Withhold(TestNode node, EventType type)
    {
        node.Air.DelayToHub = null;
        node.Raise(type, "withheld");
        return node.Air.FromNode[^1];
    }

    private static IEnumerable<byte[]> Spoilt(byte[] packet) =>
        Enumerable.Range(0, 8 * packet.Length).Select(bit => packet.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value)).ToArray())
            .Concat(Enumerable.Range(1, packet.Length - 1).Select(length => packet[..length]))
            .Append([.. packet, 0]);
}
