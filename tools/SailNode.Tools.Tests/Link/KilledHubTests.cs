using System.Text.Json;
using SailNode.Cli.Hubs.Bench;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Hub.Storage;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class KilledHubTests
{
    [TestMethod]
    public void OnlyATransactionOfNothingButCommandsSkipsTheWaitForTheDisk()
    {
        const int Normal = 1, Full = 2;
        using var scratch = new Scratch();
        using Database database = Database.Open(scratch.Folder, create: true);
        long LevelAfter(params string[] types)
        {
            Array.ForEach(types, type => new EventTable(database).Add(new HubEvent("belt", DateTimeOffset.UnixEpoch, type, "x")));
            long level = database.Number("PRAGMA synchronous");
            database.Commit();
            return level;
        }

        Assert.AreEqual(Normal, LevelAfter(EventTypes.Command));
        Assert.AreEqual(Full, LevelAfter(EventTypes.Command, EventTypes.Fall, EventTypes.Command));
        Assert.AreEqual(Normal, LevelAfter(EventTypes.FallWarning));
        Assert.AreEqual(Full, LevelAfter(EventTypes.Activity));
    }

    [TestMethod]
    public void StatesThatTheFusionStillHeldAreShownOnceAfterTheRestart()
    {
        using var scratch = new Scratch();
        using (Database database = Database.Open(scratch.Folder, create: true))
        {
            static HubEvent State(string label) => new("belt", DateTimeOffset.UnixEpoch, EventTypes.Activity, label);
            var events = new EventTable(database);
            events.Add(State("sitting"));
            events.Release(events.Hold(State("overruled"), 1));
            events.Hold(State("sitting"), 2);
            events.Hold(State("sit-to-stand"), 3);
            events.Hold(State("standing"), 4);
            database.Commit();
        }

        for (int start = 0; start < 2; start++)
        {
            using var hub = new NodeHub(new HubOptions(scratch.Folder));
            hub.Start();
            CollectionAssert.AreEqual(new[] { "sitting", "sit-to-stand", "standing" }, hub.Store.EventsAfter(0).Select(stored => stored.Label).ToArray());
        }
    }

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
