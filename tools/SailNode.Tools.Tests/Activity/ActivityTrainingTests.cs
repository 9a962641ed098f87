using SailNode.Emulator.Cost;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Activity;
using SailNode.Training.Motion;
using static SailNode.Firmware.Activity.ActivityState;

namespace SailNode.Tools.Tests.Activity;

[TestClass]
public class ActivityTrainingTests
{
    private static readonly Recording Lesson = new GeneratedWearer(
        (Standing, 3), (Walking, 8), (Upstairs, 8), (Walking, 5), (Downstairs, 8), (Standing, 3), (Sitting, 3), (Lying, 3), (Standing, 3)).ToRecording("lesson");

    private static readonly GeneratedWearer Errand = new((Standing, 4), (Walking, 7), (Upstairs, 9), (Walking, 7), (Standing, 4), (Downstairs, 7), (Standing, 3));

    [TestMethod]
    public void AModelOfBothNodesFindsStairsAndTheSameInputGivesTheSameBytes()
    {
        byte[] model = Train(Lesson);

        Assert.AreEqual(
            "standing walking walk-to-stair upstairs stair-to-walk walking standing downstairs standing",
            Player.EventsOf(Errand.ToRecording("errand"), new PlayOptions([new ModelFile("trained", model)])).Labels());
        CollectionAssert.AreEqual(model, Train(Lesson));
    }

    [TestMethod]
    public void TheFootCanBeTaughtAloneAndTheWaistStaysBuiltIn()
    {
        var model = new ModelFile("foot", Train(Lesson with { Tracks = [.. Lesson.Tracks.Where(track => track.Role == NodeRole.Foot)] }));

        Assert.IsGreaterThan(ModelFile.Load("activity").Bytes.Length, model.Bytes.Length);
        CollectionAssert.AreEqual(Timeline.OfWaist(Errand.Waist), Player.EventsOf(Recording.Of("waist", Errand.Waist), new PlayOptions([model])));
    }

    [TestMethod]
    [DataRow("swimming", "has an activity label")]
    [DataRow("standing", "too few")]
    public void RecordingsThatTeachNothingAreRefused(string label, string cause) => Assert.Contains(
        cause,
        Assert.ThrowsExactly<InputException>(() => Train(Recording.Of("one", new GeneratedWearer((Standing, 3)).Waist.Select(sample => sample with { Label = label })))).Message);

    [TestMethod]
    public void TheStudyCountsWhatTheLabelsContradict()
    {
        IEnumerable<Sample> mislabelled = GeneratedWearer.Scene().Waist.Select(sample => sample with { Label = sample.Label switch { "lying" => "running", "stand-to-lie" => "stand-to-sit", var label => label } });

        ActivityStudy study = ActivityStudy.Run(Signal.Load([Recording.Of("scene", mislabelled)]), _ => ModelFile.Load("activity")).First();

        Assert.AreEqual((2, 3, 3), (study.Transitions.Hits, study.Transitions.Reported, study.Transitions.True));
        Assert.IsTrue(study.Recalls.All(state => state.Label == "running" ? state.Recall == 0 : state.Recall > 0.8));
    }

    [TestMethod]
    public void TheGaitHmmsRunOnlyForTheWalkAndNothingIsAllocated()
    {
        NodeCost cost = CostMeter.Measure([Recording.Of("scene", GeneratedWearer.Scene().Waist)], Timeline.BuiltIn);

        Assert.IsInRange(0.12, 0.25, cost.AwakeShare);
        Assert.AreEqual(0, cost.Allocations);
    }

    private static byte[] Train(Recording recording) => ActivityTrainer.Train(Signal.Load([recording]), 1, ITrainingLog.Silent);
}
