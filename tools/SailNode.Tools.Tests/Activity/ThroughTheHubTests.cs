using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Hub;
using SailNode.Recordings;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Activity;

/// <summary>The whole firmware of two nodes, and the hub, over loopback sockets.</summary>
[TestClass]
public class ThroughTheHubTests
{
    [TestMethod]
    public void TwoNodesWithTheirOwnClocksGiveTheStatesThatRunGives()
    {
        GeneratedWearer wearer = GeneratedWearer.Scene();
        List<RecognisedEvent> expected = Player.EventsOf(wearer.ToRecording("scene"), Timeline.BuiltIn);
        using var site = new Site();
        SwitchOn(site, "shoe", NodeRole.Foot, wearer.Foot).Drift = 0.005;
        site.Run(150);
        SwitchOn(site, "belt", NodeRole.Waist, wearer.Waist);

        site.Run(48_000);

        HubEvent[] shown = [.. site.Shown.Select(entry => entry.Event).Where(state => state.Type == "activity")];
        CollectionAssert.AreEqual(expected.ConvertAll(state => (state.Label, state.From, "belt")), Array.ConvertAll(shown, state => (state.Label, state.From, state.Node)));
        foreach ((RecognisedEvent run, HubEvent hub) in expected.Zip(shown))
        {
            Assert.AreEqual(run.Start, hub.Start, 1, run.Label);
        }
    }

    private static TestNode SwitchOn(Site site, string name, NodeRole role, IEnumerable<Sample> motion)
    {
        NodeFile file = NodeFile.Create(name, role);
        TestNode node = site.Pair(file, new EmulatedStorage(NodeImage.Files(file, [ModelFile.Load("activity")])));
        node.Restart(motion);
        return node;
    }
}
