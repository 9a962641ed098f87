using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Models;

/// <summary>Models as format version 1 stored them. The files are never rebuilt: every later release must read them alike.</summary>
[TestClass]
public sealed class StoredModelTests
{
    [TestMethod]
    [DataRow("gesture", "come-here go-away go-fetch sit-down stand-up")]
    [DataRow("activity", "standing walking standing stand-to-sit sitting sit-to-stand standing stand-to-lie lying")]
    [DataRow("fall", "falling fall-forward")]
    [DataRow("exercise", "none stir none swing none")]
    [DataRow("hand", "none clean-table none")]
    public void AVersionOneModelStillGivesItsEvents(string task, string labels)
    {
        var model = ModelFile.Load(Repository.PathOf($"tools/SailNode.Tools.Tests/Models/Fixtures/{task}-v1.sail"));
        IEnumerable<Sample> motion = task switch
        {
            "gesture" => new DemoScene().Nodes[0].Motion,
            "activity" => GeneratedWearer.Scene().Waist,
            "fall" => new GeneratedFall().Samples(),
            "exercise" => new GeneratedHand().Rest(4).Stir(6).Rest(4).Walk(9).Samples,
            _ => new GeneratedHand().Rest(8).Stir(10).Rest(8).Samples,
        };

        List<RecognisedEvent> events = Player.EventsOf(Recording.Of(task, motion), new PlayOptions([model]));

        Assert.AreEqual(labels, string.Join(' ', events.Where(sent => sent.Type != EventType.Repetitions).Select(sent => sent.Label)));
    }
}
