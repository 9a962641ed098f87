using System.Collections.Concurrent;
using System.Text;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class SerialTests
{
    private static readonly byte[] BootText = "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13\r\n\0\xFF"u8.ToArray();

    [TestMethod]
    public void EventsPassBootTextAndAPortThatIsPluggedInLateAndAgain()
    {
        using var scratch = new Scratch();
        ConcurrentQueue<string> warnings = [];
        using var hub = new NodeHub(new HubOptions(scratch["home"]) { SerialPorts = [scratch["tty"]], Warn = warnings.Enqueue });
        hub.Start();
        Assert.Contains("no such serial port", Assert.ContainsSingle(warnings));
        var file = NodeFile.Create("ring", NodeRole.Finger);
        hub.Store.Pair(file);
        foreach (string plugging in new[] { "first", "second" })
        {
            using var cable = new PseudoTerminal(scratch["tty"]);
            var node = new ScriptedNode(file, PortsWith(cable), new SystemClock());
            for (int i = 0; i < 20; i++)
            {
                cable.Write(BootText, BootText.Length);
                node.Raise(EventType.Exercise, $"{plugging}{i}");
                RealTime.Until(() => node.Link.IsSettled, node.Poll);
            }
        }

        string[] expected = [.. new[] { "first", "second" }.SelectMany(plugging => Enumerable.Range(0, 20).Select(i => $"{plugging}{i}"))];
        CollectionAssert.AreEqual(expected, hub.Store.EventsAfter(0).Where(stored => stored.Type == EventTypes.Exercise).Select(stored => stored.Label).ToArray());
        Assert.IsTrue(warnings.Any(warning => warning.Contains("has gone", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void TheHubExplainsWhyItIgnoresAPlainTextNode()
    {
        using var scratch = new Scratch();
        using var cable = new PseudoTerminal(scratch["tty"]);
        ConcurrentQueue<string> warnings = [];
        using var hub = new NodeHub(new HubOptions(scratch["home"]) { SerialPorts = [scratch["tty"]], Warn = warnings.Enqueue });
        hub.Start();
        var node = new ScriptedNode(NodeFile.Unpaired, PortsWith(cable), new SystemClock());
        RealTime.Until(() => !warnings.IsEmpty, () => node.Raise(EventType.Command, "come-here"));
        Assert.Contains("plain text", Assert.ContainsSingle(warnings));
    }

    [TestMethod]
    public void PlainModeSpellsEveryTypeAsTheHubDoes()
    {
        var line = new Printer();
        var node = new ScriptedNode(NodeFile.Unpaired, PortsWith(line), new ManualTime());
        Array.ForEach(Enum.GetValues<EventType>(), type => node.Raise(type, "komm hér", 7));
        CollectionAssert.AreEqual(
            Enum.GetValues<EventType>().Select(type => $"EVENT {new Emulator.Playback.RecognisedEvent(type, "", 0, 0, 0, 0).TypeName} 7 97 0 komm hér\n").ToArray(),
            line.Lines);
    }

    [TestMethod]
    public void WithoutAHubAnAlarmIsPrintedAgainAlsoAfterARestart()
    {
        var line = new Printer();
        var time = new ManualTime();
        NodePorts ports = PortsWith(line);
        var node = new ScriptedNode(NodeFile.Unpaired, ports, time);
        node.Raise(EventType.Fall, "forward");
        time.Sleep(10_000);
        node.Poll();
        new ScriptedNode(NodeFile.Unpaired, ports, time).Poll();
        CollectionAssert.AreEqual(Enumerable.Repeat("EVENT fall 1 97 0 forward\n", 3).ToArray(), line.Lines);
    }

    [TestMethod]
    public void AnEmulatedTextNodePrintsToItsPortAndAnswersAQuestionMark()
    {
        using var scratch = new Scratch();
        using var cable = new PseudoTerminal(scratch["tty"]);
        NodeFile file = NodeFile.Create("ring", NodeRole.Finger) with { Uart = UartMode.Text };
        using var node = new EmulatedNode(file, Poses.Still(3), new Destination(null, scratch["tty"]), new() { Models = [], Speed = 50, Presses = [(0.5, 3)], StaysOn = true });
        using var stop = new CancellationTokenSource();
        cable.Write("?"u8.ToArray(), 1);
        Task running = node.RunAsync(stop.Token);
        string text = "";
        var buffer = new byte[256];
        RealTime.Until(
            () => text.Contains("EVENT help 0 100 0 button\n", StringComparison.Ordinal) && text.Contains("SELFTEST MPU-6050 at", StringComparison.Ordinal),
            () => text += Encoding.UTF8.GetString(buffer, 0, cable.Read(buffer)));
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(running.GetAwaiter().GetResult);
    }

    private static NodePorts PortsWith(ISerialLine line) => new(new EmulatedStorage([]), new DesktopCryptography()) { Serial = line };

    private sealed class Printer : ISerialLine
    {
        public List<string> Lines { get; } = [];

        public void Write(byte[] data, int count) => Lines.Add(Encoding.UTF8.GetString(data, 0, count));

        public int Read(byte[] buffer) => 0;
    }
}
