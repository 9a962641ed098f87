using System.Text.Json;
using SailNode.Cli.Hubs.Bench;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class KilledHubTests
{
    [TestMethod]
    public void AHubThatIsKilledInFullFlowLosesAndDoublesNothing()
    {
        using var scratch = new Scratch();
        var file = NodeFile.Create("belt", NodeRole.Waist);
        using (var pairing = new HubStore(scratch.Folder, create: true))
        {
            pairing.Pair(file);
        }

        var clock = new SystemClock();
        using var air = new Air(new(System.Net.IPAddress.Loopback, 1), clock, 0);
        var node = new ScriptedNode(file, new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Radio = air }, clock);
        List<string> printed = [];
        int raised = 0;
        for (int life = 1; life <= 3; life++)
        {
            using var hub = new HubProcess(scratch.Folder, printed.Add);
            air.AimAt(hub.Address);
            RealTime.Until(() => life < 3 ? raised >= 100 * life : node.Link.IsSettled, () =>
            {
                while (life < 3 && node.Link.BacklogPercent < 50)
                {
                    node.Raise(EventType.Exercise, $"e{raised++}");
                }

                node.Poll();
            });
            Assert.AreEqual(life == 3, node.Link.IsSettled);
        }

        using var store = new HubStore(scratch.Folder);
        CollectionAssert.AreEqual(
            Enumerable.Range(0, raised).Select(i => $"e{i}").ToArray(),
            store.EventsAfter(0).Where(stored => stored.Type == EventTypes.Exercise).Select(stored => stored.Label).ToArray());
        Assert.IsNotEmpty(printed);
        CollectionAssert.AllItemsAreUnique(printed.ConvertAll(line => JsonElement.Parse(line).GetProperty("label").GetString()));
    }
}
