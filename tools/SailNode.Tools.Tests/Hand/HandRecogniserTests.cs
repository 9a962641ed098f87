using SailNode.Drivers;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Hand;

namespace SailNode.Tools.Tests.Hand;

[TestClass]
public sealed class HandRecogniserTests
{
    private static readonly Lazy<ModelFile> Model = new(() => new ModelFile("chores", HandTrainer.Train(
        "abc".Select(person => WristScript.Signal($"{person}_1", WristScript.Chores)), new HandSettings { Epochs = 4 }, ITrainingLog.Silent)));

    [TestMethod]
    public void ANewWearersActivitiesComeInOrderWithNoneBetween()
    {
        Trial trial = Play(new SensorOptions(), ("", 6), ("close", 3), ("", 3), ("scrub", 4), ("", 7), ("open", 3), ("", 5));

        Assert.AreEqual("none close none scrub none open none", LabelsOf(trial));
        foreach ((RecognisedEvent state, LabelSpan truth) in trial.Events.Zip(trial.Truth))
        {
            Assert.AreEqual(EventType.Hand, state.Type);
            Assert.AreEqual(truth.Start, state.Start, 0.3);
            Assert.IsInRange(3.7, 3.9, state.Time - state.Start);
            Assert.IsGreaterThan(0.8, state.Confidence);
        }
    }

    [TestMethod]
    public void AnActivityMayLastFarLongerThanInTraining() =>
        Assert.AreEqual("none scrub none", LabelsOf(Play(new SensorOptions(), ("", 5), ("scrub", 180), ("", 5))));

    [TestMethod]
    public void SamplesLostToASensorFaultDoNotSplitAnActivity()
    {
        var sensor = new SensorOptions { Faults = [new PlannedFault(SensorFault.StuckBus, 10)] };

        Trial trial = Play(sensor, ("", 5), ("scrub", 15), ("", 5));

        Assert.AreEqual("none scrub none", LabelsOf(trial));
        Assert.AreEqual(20, trial.Events[^1].Start, 0.3);
    }

    [TestMethod]
    public void TheNetworkSleepsOnAStillWristAndMissesNothingOnWaking()
    {
        Trial trial = Play(new SensorOptions(), ("", 5), (WristScript.Still, 60), ("scrub", 5), ("", 5));

        Assert.IsLessThan(10.5, trial.Awake[0].End);
        Assert.AreEqual(65, trial.Awake[1].Start, 0.3);
        Assert.AreEqual("scrub", trial.Events[^2].Label);
        Assert.AreEqual(65, trial.Events[^2].Start, 0.4);
        Assert.AreEqual("none", trial.Events.Last(state => state.Time < 11).Label);
    }

    [TestMethod]
    public void TheBuiltInModelReportsOnlyNoneForAnArmThatSwingsAndRests()
    {
        Recording walk = WristScript.Signal("d_1", ("", 30), (WristScript.Still, 10)).Recording;

        Assert.AreEqual("none", Assert.ContainsSingle(Player.EventsOf(walk, new PlayOptions([ModelFile.Load("hand")]))).Label);
    }

    private static Trial Play(SensorOptions sensor, params (string, double)[] script) =>
        Trial.Play(WristScript.Signal("d_1", script).Recording, new PlayOptions([Model.Value]) { Sensor = sensor }, new Dictionary<string, string>());

    private static string LabelsOf(Trial trial) => string.Join(' ', trial.Events.Select(state => state.Label));
}
