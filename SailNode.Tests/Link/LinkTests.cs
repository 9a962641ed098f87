using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;

namespace SailNode.Tests.Link;

[TestClass]
public class LinkTests
{
    private const int RecordsAt = 16;

    [TestMethod]
    public void LongNumbersSurviveWhateverTheirSignBits()
    {
        var bytes = new byte[9];
        foreach (long value in new[] { 0, -1, int.MinValue, int.MaxValue, 0x1_8000_0000, -0x1_8000_0001, long.MinValue, long.MaxValue })
        {
            Bytes.Put64(bytes, 1, value);
            Assert.AreEqual(value, Bytes.Int64At(bytes, 1));
            Assert.AreEqual(value >> 7, Bytes.Int64At(bytes, 1) >> 7);
        }
    }

    [TestMethod]
    public void ACommandCrossesTheUartAndIsAcknowledged()
    {
        var hub = new LoopbackHub();
        NodeLink link = Boot(hub);
        link.Raise(EventType.Command, new Label(200, "stop"), 300, 97, 0);
        Run(link, hub, 300);
        Assert.IsTrue(link.IsSettled);
        Assert.AreEqual(0, link.Expired);
        Assert.AreEqual(200, (int)hub.Events![RecordsAt + EventRecord.CodeAt]);
        Assert.AreEqual(300, Bytes.UInt16At(hub.Events, RecordsAt + EventRecord.SamplesAgoAt));
        Assert.AreEqual(5_000_000_000, Bytes.Int64At(hub.Events, RecordsAt + EventRecord.MadeAt));
    }

    [TestMethod]
    public void ACommandExpiresButAnAlarmOutlastsARestart()
    {
        var hub = new LoopbackHub { AcknowledgesEvents = false };
        NodeLink link = Boot(hub);
        link.Raise(EventType.Command, new Label(1, "stop"), 0, 97, 0);
        link.Raise(EventType.Fall, new Label(1, "fall"), 0, 97, 0);
        Run(link, hub, 4000);
        Assert.AreEqual(1, link.Expired);
        long id = Bytes.Int64At(hub.Events!, RecordsAt);

        hub.AcknowledgesEvents = true;
        link = Boot(hub);
        Run(link, hub, 300);
        Assert.IsTrue(link.IsSettled && link.IsAlarmRaised);
        Assert.AreEqual(id, Bytes.Int64At(hub.Events!, RecordsAt));
        Assert.AreEqual(EventRecord.MadeBeforeRestart, Bytes.Int64At(hub.Events!, RecordsAt + EventRecord.MadeAt));
    }

    [TestMethod]
    public void AnUnpairedNodeStartsWithoutModelsOrSensor()
    {
        var board = new LoopbackHub();
        NodeConfiguration configuration = NodeConfiguration.Load(board);
        var link = new NodeLink(configuration, new NodePorts(board, board) { Serial = board }, board, board);
        var node = new Node(link, new Drivers.ImuFinder(null, null), board, board, board);
        long started = board.Milliseconds;
        for (int i = 0; i < 3; i++)
        {
            node.Step();
        }

        Assert.AreEqual((int)UartMode.Text, (int)configuration.Uart);
        Assert.AreEqual((int)NodeCondition.SensorFault, (int)((INodeHost)node).Condition);
        Assert.IsTrue(board.Milliseconds > started);
    }

    private static NodeLink Boot(LoopbackHub hub)
    {
        var configuration = new NodeConfiguration(7, hub.Key, NodeRole.Waist, new Mounting(0, false), UartMode.Frames, null);
        return new NodeLink(configuration, new NodePorts(hub, hub) { Serial = hub }, hub, hub);
    }

    private static void Run(NodeLink link, LoopbackHub hub, int milliseconds)
    {
        for (; milliseconds > 0; milliseconds -= 50)
        {
            link.Poll(hub);
            hub.Sleep(50);
        }
    }
}
