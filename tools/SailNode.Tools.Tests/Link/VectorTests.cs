using System.Text.RegularExpressions;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

/// <summary>The vectors in docs/protocol.md were computed from that page's text, apart from this code.</summary>
[TestClass]
public sealed partial class VectorTests
{
    private static readonly Dictionary<string, string> Vectors = VectorPattern().Matches(File.ReadAllText(Repository.PathOf("docs/protocol.md")))
        .ToDictionary(match => match.Groups[1].Value, match => string.Concat(match.Groups[2].Value.Where(char.IsAsciiHexDigit)));

    [TestMethod]
    public void ANodeSendsAndAcceptsTheDocumentedBytes()
    {
        var time = new ManualTime();
        var parts = new FixedParts();
        var file = new NodeFile { Name = "ring", Id = 0x12345678, Role = NodeRole.Finger, Key = Convert.FromHexString(Vectors["node-key"]) };
        var node = new ScriptedNode(file, new NodePorts(new EmulatedStorage([]), parts) { Radio = parts, Battery = parts }, time);
        node.Poll();
        parts.Waiting = Convert.FromHexString(Vectors["welcome"]);
        node.Poll();
        time.Sleep(2048);
        node.Raise(EventType.Command, "come-here");
        CollectionAssert.AreEqual(new[] { Vectors["hello"], Vectors["heartbeat"], Vectors["events"] }, parts.Sent[..3]);

        Assert.IsFalse(node.Link.IsSettled);
        parts.Waiting = Convert.FromHexString(Vectors["ack"]);
        node.Poll();
        Assert.IsTrue(node.Link.IsSettled);
    }

    [TestMethod]
    public void TheSessionKeyAndTheUartFrameAreAsDocumented()
    {
        byte[] key = Packet.SessionKey(new DesktopCryptography(), Convert.FromHexString(Vectors["node-key"]), 1, Convert.FromHexString(Vectors["salt"]));
        Assert.AreEqual(Vectors["session-key"], Convert.ToHexStringLower(key));
        Assert.AreEqual(Vectors["hello-frame"], Convert.ToHexStringLower(SerialFramer.Frame(Convert.FromHexString(Vectors["hello"]))));
    }

    [GeneratedRegex(@"^([a-z-]+):((?: +[0-9a-f ]+\r?\n)+)", RegexOptions.Multiline)]
    private static partial Regex VectorPattern();

    private sealed class FixedParts : ICryptography, IRadio, IBattery
    {
        public List<string> Sent { get; } = [];

        public byte[] Waiting { get; set; } = [];

        public bool IsUp => true;

        public int Millivolts => 3900;

        public byte[] Mac(byte[] key, byte[] message) => new DesktopCryptography().Mac(key, message);

        public void FillRandom(byte[] buffer) => Array.Fill(buffer, (byte)0x22);

        public void Join(NetworkSettings network) => Assert.Fail("the radio is up");

        public void Send(byte[] datagram, int count) => Sent.Add(Convert.ToHexStringLower(datagram, 0, count));

        public int Receive(byte[] buffer)
        {
            (byte[] next, Waiting) = (Waiting, []);
            next.CopyTo(buffer, 0);
            return next.Length;
        }
    }
}
