using System.Numerics;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Falls;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Falls;

/// <summary>The built-in model on generated motion.</summary>
[TestClass]
public class FallRecogniserTests
{
    private static readonly PlayOptions Node = new([ModelFile.Load("fall")]);

    [TestMethod]
    [DataRow(FallDirection.Forward, "fall-forward", 0, false)]
    [DataRow(FallDirection.Backward, "fall-backward", 70, false)]
    [DataRow(FallDirection.Left, "fall-left", 200, false)]
    [DataRow(FallDirection.Right, "fall-right", 310, true)]
    public void AFallIsForeseenThenConfirmedWithItsDirectionHoweverTheNodeIsTurned(FallDirection direction, string label, int heading, bool isUpsideDown)
    {
        var fall = new GeneratedFall { Direction = direction };
        Matrix4x4 turn = Matrix4x4.CreateRotationZ(float.DegreesToRadians(heading)) * Matrix4x4.CreateRotationX(isUpsideDown ? MathF.PI : 0);
        List<RecognisedEvent> events = Play(fall.Samples().Select(sample =>
            sample with { Acceleration = Vector3.TransformNormal(sample.Acceleration, turn), Turn = Vector3.TransformNormal(sample.Turn, turn) }));

        CollectionAssert.AreEqual(new[] { EventType.FallWarning, EventType.Fall }, events.ConvertAll(sent => sent.Type));
        Assert.IsInRange(0.1, 1, fall.ImpactTime - events[0].Time);
        Assert.IsInRange(0, 5, events[1].Time - events[0].Time);
        Assert.IsInRange(0, 1, fall.ImpactTime - events[1].Start);
        Assert.AreEqual((label, (int)direction), (events[1].Label, events[1].Code));
    }

    [TestMethod]
    public void WithoutAWalkTheDirectionIsNotGuessed() =>
        Assert.AreEqual("fall", Assert.ContainsSingle(Of(EventType.Fall, new GeneratedFall { WalkingSeconds = 0 }.Samples())).Label);

    [TestMethod]
    public void AFallFromTheVeryFirstSampleIsConfirmed()
    {
        var fall = new GeneratedFall { LyingSeconds = 1 };
        double start = fall.ImpactTime - 0.6;
        Assert.IsGreaterThanOrEqualTo(start - 0.02, Assert.ContainsSingle(Of(EventType.Fall, fall.Samples().Where(sample => sample.Time > start))).Start);
    }

    [TestMethod]
    public void RollingOutOfBedIsAFall() =>
        Assert.ContainsSingle(Of(EventType.Fall, new WaistScript().LieDown(Vector3.UnitY).Move(0.5, Vector3.UnitX).Move(0.3, new Vector3(1, -2, 0), _ => 0.15f).Load(3.5f, 0.1).Rest(3).Samples));

    [TestMethod]
    public void SlidingOffAChairIntoASlumpIsAFall() =>
        Assert.ContainsSingle(Of(EventType.Fall, new WaistScript().Rest(3).Move(1.5, new Vector3(0, 0.3f, 1)).Move(0.35, new Vector3(0, 1.5f, 1), _ => 0.45f).Load(3, 0.1).Rest(3).Samples));

    [TestMethod]
    public void JumpingDroppingIntoAChairAndLyingDownAreNot() =>
        Assert.IsEmpty(Of(EventType.Fall, new WaistScript().Rest(3).Jump().DropIntoChair().LieDown(Vector3.UnitY).LieDown(Vector3.UnitX).GetUp().Samples));

    [TestMethod]
    public void ANodeShakenInTheHandAndPutDownHasNotFallen() =>
        Assert.IsEmpty(Of(EventType.Fall, new WaistScript().Rest(3).Move(1.3, Vector3.UnitX, share => 3 + MathF.Sin(30 * share)).Rest(4).Samples));

    [TestMethod]
    public void ARunnerWhoseNodeHasTippedOverHasNotFallen()
    {
        WaistScript script = new WaistScript().Rest(3).Move(0.3, new Vector3(0, 2, 1), _ => 0.2f);
        for (int stride = 0; stride < 20; stride++)
        {
            script.Load(3, 0.1).Load(0.15f, 0.24);
        }

        Assert.IsEmpty(Of(EventType.Fall, script.GetUp().Samples));
    }

    [TestMethod]
    public void StillLyingComesOnceThirtySecondsAfterTheImpact()
    {
        var fall = new GeneratedFall { LyingSeconds = 70 };
        Assert.AreEqual(fall.ImpactTime + 30, Assert.ContainsSingle(Of(EventType.StillLying, fall.Samples())).Time, 0.3);
    }

    [TestMethod]
    [DataRow(1, 1)]
    [DataRow(6, 0)]
    public void OnlyStayingUpCallsOffStillLying(int secondsUp, int reports) =>
        Assert.HasCount(reports, Of(EventType.StillLying, new WaistScript().Fall(new GeneratedFall()).GetUp().Rest(secondsUp - 0.9).LieDown(Vector3.UnitX).Rest(25).Samples));

    [TestMethod]
    public void ASecondFallIsReportedToo() =>
        Assert.HasCount(2, Of(EventType.Fall, new WaistScript().Fall(new GeneratedFall()).GetUp().Fall(new GeneratedFall()).Samples));

    [TestMethod]
    public void TheHmmsSleepThroughAWalkAndNothingIsAllocated()
    {
        var fall = new GeneratedFall { WalkingSeconds = 20 };
        NodeCost cost = CostMeter.Measure([Recording.Of("walk", fall.Samples())], Node);
        Assert.IsInRange(0.005, 0.06, cost.AwakeShare);
        Assert.AreEqual(0, cost.Allocations);
    }

    private static List<RecognisedEvent> Play(IEnumerable<Sample> samples) => Player.EventsOf(Recording.Of("generated", samples), Node);

    private static List<RecognisedEvent> Of(EventType type, IEnumerable<Sample> samples) => Play(samples).FindAll(sent => sent.Type == type);
}
