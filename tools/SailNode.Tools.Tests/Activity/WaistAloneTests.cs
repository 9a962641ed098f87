using System.Numerics;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using static SailNode.Firmware.Activity.ActivityState;

namespace SailNode.Tools.Tests.Activity;

/// <summary>The built-in model on a generated waist.</summary>
[TestClass]
public class WaistAloneTests
{
    private static readonly IReadOnlyList<Sample> Scene = GeneratedWearer.Scene().Waist;

    [TestMethod]
    public void EachStateIsReportedInTimeAndDatedToItsStart()
    {
        List<RecognisedEvent> events = Timeline.OfWaist(Scene);

        Assert.AreEqual(Timeline.OfTheScene, events.Labels());
        foreach ((RecognisedEvent state, LabelSpan truth) in events.Zip(LabelSpan.Of(Scene)))
        {
            Assert.AreEqual(truth.Start, state.Start, 1.1, state.Label);
            Assert.IsInRange(0, 4.001, state.Time - state.Start);
            Assert.AreEqual("waist", state.From);
        }
    }

    [TestMethod]
    [DataRow(130, 0, 0)]
    [DataRow(40, 180, 0)]
    [DataRow(0, 90, 0)]
    [DataRow(250, 60, 110)]
    public void TheNodeCanBeClippedOnAnyWayRound(int first, int second, int third)
    {
        var turn = Quaternion.CreateFromYawPitchRoll(float.DegreesToRadians(third), float.DegreesToRadians(second), float.DegreesToRadians(first));

        Assert.AreEqual(Timeline.OfTheScene, Timeline.OfWaist(Scene.Turned(turn)).Labels());
    }

    [TestMethod]
    public void SensorOffsetsDoNotUpsetTheHeight() => Assert.AreEqual(
        Timeline.OfTheScene,
        Timeline.OfWaist(Scene.Select(sample => sample with { Acceleration = sample.Acceleration + new Vector3(0.03f, -0.02f, 0.05f), Turn = sample.Turn + Vector3.One })).Labels());

    [TestMethod]
    public void NoPauseIsNeededBetweenAWalkAChairAndARun() => Assert.AreEqual(
        "standing walking standing stand-to-sit sitting sit-to-stand walking running standing",
        Timeline.OfWaist(new GeneratedWearer((Standing, 4), (Walking, 8), (Sitting, 8), (Walking, 8), (Running, 8)).Waist).Labels());

    [TestMethod]
    public void AWearerWhoWasSittingAtTheStartIsPutRightOnGettingUp() => Assert.AreEqual(
        "standing none sitting sit-to-stand standing",
        Timeline.OfWaist(new GeneratedWearer((Sitting, 6), (Standing, 4)).Waist).Labels());

    [TestMethod]
    public void ANodeSwitchedOnInTheHandTakesTheBeltForUpright()
    {
        IEnumerable<Sample> inHand = new GeneratedWearer((Standing, 3)).Waist.Turned(Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI / 2));
        IEnumerable<Sample> clipping = Enumerable.Range(0, 150).Select(i => new Sample(
            0, Vector3.Transform(Vector3.UnitZ, Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI / 2 * (1 - (i / 150f)))), new Vector3(0, 60, 0), ""));
        IEnumerable<Sample> worn = new GeneratedWearer((Standing, 16), (Sitting, 6), (Lying, 4)).Waist;

        Assert.AreEqual("standing stand-to-sit sitting sit-to-lie lying", Timeline.OfWaist(inHand.Then(clipping).Then(worn)).Labels());
    }

    [TestMethod]
    public void AWalkPutsRightANodeThatWasTurnedOverDuringTheDay()
    {
        IEnumerable<Sample> morning = new GeneratedWearer((Standing, 4), (Walking, 8), (Standing, 4)).Waist;
        IEnumerable<Sample> later = new GeneratedWearer((Standing, 10), (Walking, 10), (Standing, 5), (Sitting, 4)).Waist.Turned(Quaternion.CreateFromAxisAngle(Vector3.UnitX, 2));

        Assert.EndsWith("walking standing stand-to-sit sitting", Timeline.OfWaist(morning.Then(later)).Labels());
    }
}
