using System.Net;
using System.Text.Json;
using SailNode.Cli;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Nodes;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class CommandTests
{
    [TestMethod]
    public async Task PairReadsThePasswordFromAPipeAndKeepsSecretsPrivate()
    {
        using var scratch = new Scratch();
        using StringWriter output = new();
        string[] arguments = ["pair", "ring", "--role", "finger", "--home", scratch["home"], "-o", scratch["ring.json"], "--wifi", "Home", "--hub", "127.0.0.1:7245"];
        Tool.Run(arguments).FailedWith("no password");
        Assert.AreEqual(0, await CommandLine.RunAsync(arguments, new Terminal(new StringReader("open sesame\n"), output, output)));
        NodeFile node = NodeFile.Load(scratch["ring.json"]);
        Assert.AreEqual("open sesame", node.Wifi!.Password);
        Assert.DoesNotContain("sesame", $"{output}{node}{node.Wifi}");
        Assert.DoesNotContain(Convert.ToBase64String(node.Key), output.ToString());
        if (!OperatingSystem.IsWindows())
        {
            using var store = new HubStore(scratch["home"]);
            foreach (string path in Directory.GetFiles(scratch["home"], "hub.db*").Append(scratch["ring.json"]))
            {
                Assert.AreEqual(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path), path);
            }
        }
    }

    [TestMethod]
    public void APairingThatFailsChangesNothing()
    {
        using var scratch = new Scratch();
        Tool Pair(string name, string file, params string[] more) => Tool.Run(["pair", name, "--home", scratch["home"], "-o", scratch[file], .. more]);
        Pair("belt", "a.json", "--role", "waist", "--wearer", "room 1").Succeeded();
        string first = File.ReadAllText(scratch["a.json"]);
        Pair("belt", "b.json", "--role", "waist").FailedWith("already paired", "--replace");
        Pair("other", "a.json", "--role", "waist").FailedWith("a.json", "--replace");
        Pair("other", "b.json", "--role", "waist", "--wearer", "room 1").FailedWith("already wears");
        Pair("other", "b.json", "--role", "7").FailedWith("finger, wrist, waist, foot");
        Pair("two\nlines", "b.json", "--role", "foot").FailedWith("control characters");
        Pair("other", "b.json", "--role", "foot", "--wifi", "Home").FailedWith("--hub");
        Pair("other", "b.json", "--role", "foot", "--wifi", "Home", "--hub", "0.0.0.0:7245").FailedWith("IPv4");
        Pair("belt", "missing/b.json", "--role", "foot", "--replace").FailedWith("folder does not exist");
        using var store = new HubStore(scratch["home"]);
        Assert.AreEqual(NodeFile.Load(scratch["a.json"]).Id, Assert.ContainsSingle(store.Nodes()).Id);
        Assert.AreEqual(first, File.ReadAllText(scratch["a.json"]));
        Assert.IsFalse(File.Exists(scratch["b.json"]));
    }

    [TestMethod]
    [DataRow("", "not JSON")]
    [DataRow("[1]", "not JSON")]
    [DataRow("""{"version":1,"name":"a","id":1,"role":"ear","key":""}""", "\"role\"")]
    [DataRow("""{"version":1,"name":"a","id":1,"role":"foot","key":"AAAA"}""", "32 bytes")]
    [DataRow("""{"version":1,"name":null,"id":1,"role":"foot","key":"AAAA"}""", "\"name\"")]
    public void ABadConfigurationGivesOneLine(string json, string cause)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["node.json"], json);
        Tool.Run("emulate", "walk.csv", "--config", scratch["node.json"], "--to", "udp://127.0.0.1:1").FailedWith("node.json", cause);
    }

    [TestMethod]
    public void AHubRefusesAHomeOrAnAddressThatIsTaken()
    {
        using var site = new Site();
        using var other = new Scratch();
        Tool.Run("hub", "--home", site.Home, "--udp", "127.0.0.1:0").FailedWith("another hub");
        Tool.Run("hub", "--home", other["new"], "--udp", site.Hub.UdpAddress!.ToString()).FailedWith("cannot listen");
        Tool.Run("hub", "--home", other["new"], "--udp", "127.0.0.1").FailedWith("and a port");
        Tool.Run("export", "--home", other["mistyped"]).FailedWith("no hub has its state here");
        File.WriteAllText(other["hub.db"], new string('x', 5000));
        Tool.Run("alarms", "--home", other.Folder).FailedWith("hub.db", "not a database");
    }

    [TestMethod]
    public void AwkwardNamesStayTextInEveryExport()
    {
        string[] names = ["<b>x</b>", "=1+1", "a/#", "[red]\"a\",b'); --"];
        using var site = new Site();
        foreach (string name in names)
        {
            TestNode node = site.Add(name);
            node.Raise(EventType.Command, name);
            node.Raise(EventType.Fall, name);
            site.Run(1000);
        }

        string[] Export(params string[] more) => Tool.Run(["export", "--home", site.Home, .. more]).Succeeded().Lines;
        string[] cells = [",<b>x</b>,command,<b>x</b>,", ",'=1+1,command,'=1+1,", ",a/#,command,a/#,", ",\"[red]\"\"a\"\",b'); --\",command,"];
        Array.ForEach(cells, cell => Assert.Contains(cell, string.Concat(Export())));
        CollectionAssert.AreEqual(site.Shown.Select(shown => shown.Event.ToJson()).Order().ToArray(), Export("--format", "json").Order().ToArray());
        Assert.HasCount(3, Export("--node", "=1+1"));
        Assert.HasCount(5, Export("--from", "2026-03-01T08:00:01Z", "--until", "2026-03-01T08:00:03Z"));

        JsonElement[] usage = [.. Export("--format", "usage").Select(line => JsonElement.Parse(line))];
        CollectionAssert.AreEqual(names, usage.Select(line => line.GetProperty("recording").GetString()).ToArray());
        CollectionAssert.AreEqual(new[] { 1, 2.2, 3.4, 4.6 }, usage.Select(line => line.GetProperty("t").GetDouble()).ToArray());
        Array.ForEach(names, name => Assert.Contains(name, Tool.Run("alarms", "--home", site.Home).Succeeded().Out));
        Array.ForEach(names, name => Assert.Contains(name, Tool.Run("nodes", "--home", site.Home).Succeeded().Out));
    }

    [TestMethod]
    public void AnEmulatedFallReachesARunningHubAsRunGivesItAndIsAcknowledgedFromTheTerminal()
    {
        using var scratch = new Scratch();
        string home = scratch["home"];
        File.WriteAllLines(scratch["fall.csv"], new GeneratedFall().Samples()
            .Select(s => $"{s.Time + 100:F2},{s.Acceleration.X},{s.Acceleration.Y},{s.Acceleration.Z},{s.Turn.X},{s.Turn.Y},{s.Turn.Z}").Prepend("t,ax,ay,az,gx,gy,gz"));
        using var hub = new NodeHub(new HubOptions(home) { Udp = new IPEndPoint(IPAddress.Loopback, 0) });
        hub.Start();
        Tool.Run("pair", "belt", "--role", "waist", "--home", home, "-o", scratch["belt.json"]).Succeeded();
        Tool.Run("emulate", scratch["fall.csv"], "--config", scratch["belt.json"], "--to", $"udp://{hub.UdpAddress}", "--model", "fall", "--speed", "100").Succeeded();

        HubEvent fall = Assert.ContainsSingle(hub.Store.Alarms()).Event;
        JsonElement run = JsonElement.Parse(Tool.Run("run", scratch["fall.csv"], "--model", "fall", "--json").Succeeded().Lines[^1]);
        Assert.AreEqual(run.GetProperty("label").GetString(), fall.Label);
        Assert.AreEqual(run.GetProperty("t").GetDouble(), fall.NodeTime, 0.0015);
        Assert.AreEqual(run.GetProperty("start").GetDouble(), fall.Start, 0.05);

        Tool.Run("ack", $"{fall.Id}", "999", "--home", home).FailedWith("no alarm 999");
        Assert.HasCount(1, hub.Store.Alarms());
        Tool.Run("ack", $"{fall.Id}", "--home", home, "--by", "night shift").Succeeded();
        Assert.Contains("No alarm is up", Tool.Run("alarms", "--home", home).Out);
        Assert.Contains("by night shift", Tool.Run("alarms", "--home", home, "--all").Out);
    }
}
