using Microsoft.Data.Sqlite;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

/// <summary>Files that format version 1 wrote. They never change: every later release must still read them.</summary>
[TestClass]
public sealed class FixtureTests
{
    private static readonly string NodePath = PathOf("node-v1.json");

    [TestMethod]
    public void AVersionOneConfigurationReachesTheNodeWhole()
    {
        NodeFile file = NodeFile.Load(NodePath);
        NodeConfiguration node = NodeConfiguration.Load(new EmulatedStorage(NodeImage.Files(file, [])));
        Assert.AreEqual(("belt", file.Id, NodeRole.Waist, UartMode.Text), (file.Name, node.Id, node.Role, node.Uart));
        Assert.AreEqual(("+y-x+z", true), (Emulator.MountingNames.NameOf(node.Mounting.Order), node.Mounting.IsMirrored));
        CollectionAssert.AreEqual(file.Key, node.Key);
        CollectionAssert.AreEqual("Café"u8.ToArray(), node.Network!.Ssid);
        CollectionAssert.AreEqual("not a secret"u8.ToArray(), node.Network.Password);
        CollectionAssert.AreEqual(new byte[] { 127, 0, 0, 1 }, node.Network.HubAddress);
        Assert.AreEqual(7245, node.Network.HubPort);
    }

    [TestMethod]
    public void AVersionOneDatabaseGivesItsEventsAlarmsAndNodes()
    {
        using var home = new Scratch();
        File.Copy(PathOf("hub-v1.db"), home["hub.db"]);
        CollectionAssert.AreEqual(File.ReadAllLines(PathOf("hub-v1.events.jsonl")), Tool.Run("export", "--home", home.Folder, "--format", "json").Succeeded().Lines);
        CollectionAssert.AreEqual(File.ReadAllLines(PathOf("hub-v1.alarms.jsonl")), Tool.Run("alarms", "--home", home.Folder, "--all", "--json").Succeeded().Lines);
        using var store = new HubStore(home.Folder);
        NodeHealth belt = Assert.ContainsSingle(store.Nodes());
        Assert.AreEqual(("belt", NodeRole.Waist, "room 1", NodeCondition.LowBattery, true), (belt.Name, belt.Role, belt.Wearer, belt.Condition, belt.IsOnline));
    }

    [TestMethod]
    public void TheVersionOneNodeStillReachesItsHub()
    {
        using var site = new Site(PathOf("hub-v1.db"));
        site.SwitchOn(NodeFile.Load(NodePath)).Raise(EventType.Command, "come-here");
        site.Run(300);
        Assert.Contains("come-here", site.Labels);
    }

    [TestMethod]
    public void NewerFormatsAreRefusedAndLeftAsTheyAre()
    {
        using var home = new Scratch();
        File.Copy(PathOf("hub-v1.db"), home["hub.db"]);
        using (var connection = new SqliteConnection($"Data Source={home["hub.db"]};Pooling=false"))
        {
            connection.Open();
            using var command = new SqliteCommand("PRAGMA user_version = 2", connection);
            command.ExecuteNonQuery();
        }

        byte[] before = File.ReadAllBytes(home["hub.db"]);
        Tool.Run("hub", "--home", home.Folder, "--udp", "127.0.0.1:0").FailedWith("hub.db", "version 2", "update");
        CollectionAssert.AreEqual(before, File.ReadAllBytes(home["hub.db"]));

        File.WriteAllText(home["node.json"], """{"version": 2, "unheard-of": true}""");
        Tool.Run("emulate", "walk.csv", "--config", home["node.json"], "--to", "udp://127.0.0.1:1").FailedWith("node.json", "version 2", "update");

        Dictionary<string, byte[]> files = NodeImage.Files(NodeFile.Load(NodePath), []);
        files[NodeConfiguration.FileName][4] = 2;
        Assert.Contains("damaged", Assert.Throws<ConfigurationException>(() => NodeConfiguration.Load(new EmulatedStorage(files))).Message);
        SafeFiles.Seal(files[NodeConfiguration.FileName]);
        Assert.Contains("newer", Assert.Throws<ConfigurationException>(() => NodeConfiguration.Load(new EmulatedStorage(files))).Message);
    }

    private static string PathOf(string name) => Repository.PathOf($"tools/SailNode.Tools.Tests/Link/Fixtures/{name}");
}
