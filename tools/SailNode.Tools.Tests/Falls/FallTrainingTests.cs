using System.Numerics;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Falls;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;
using SailNode.Training;
using SailNode.Training.Falls;

namespace SailNode.Tools.Tests.Falls;

[TestClass]
public class FallTrainingTests
{
    [TestMethod]
    public void TrainingIsRepeatableAndItsModelServesANewWearer()
    {
        FallClip[] clips = FallClip.Cut([.. Wearer(1), .. Wearer(2)]);
        byte[] bytes = new FallTrainer(1).Train(clips, ITrainingLog.Silent);
        CollectionAssert.AreEqual(bytes, new FallTrainer(1).Train(clips, ITrainingLog.Silent));

        var model = new ModelFile("trained", bytes);
        FallTrial[] trials = FallTrial.Play([.. FallClip.Cut(Wearer(3)).Select(clip => (clip, model))], new OtherSensor { HasAnyHeading = true });
        CollectionAssert.AreEqual(new[] { true, true, true, false }, Array.ConvertAll(trials, trial => trial.Fall is not null));
        CollectionAssert.AreEqual(new[] { true, true, true, false }, Array.ConvertAll(trials, trial => trial.IsWarnedInTime));
    }

    [TestMethod]
    public void TheBuiltInModelCopesWithEveryPoorerSensor()
    {
        var model = ModelFile.Load("fall");
        (FallClip, ModelFile)[] clips = [.. FallClip.Cut(Wearer(4)).Select(clip => (clip, model))];
        foreach ((string name, OtherSensor sensor) in FallTrial.Conditions)
        {
            CollectionAssert.AreEqual(new[] { true, true, true, false }, Array.ConvertAll(FallTrial.Play(clips, sensor), trial => trial.Fall is not null), name);
        }
    }

    [TestMethod]
    public void ALongRecordingIsCutIntoItsFallsAndTheRest()
    {
        var fall = new GeneratedFall();
        WaistScript script = new WaistScript().Rest(40).Fall(fall).GetUp();
        double second = script.Time + fall.ImpactTime;
        FallClip[] clips = FallClip.Cut([Recording.Of("ann_day", script.Fall(fall).GetUp().Rest(150).Samples)]);

        CollectionAssert.AreEqual(new[] { false, true, true, false, false }, Array.ConvertAll(clips, clip => clip.IsFall));
        Assert.AreEqual(40 + fall.ImpactTime, clips[1].Impact!.Value, 0.011);
        Assert.AreEqual(second, clips[2].Impact!.Value, 0.011);
        Assert.AreEqual(script.Samples.Length, clips.Sum(clip => clip.Samples.Length), 1);
    }

    [TestMethod]
    public void NoWearerIsInTwoFolds()
    {
        FallClip[] clips = FallClip.Cut(Enumerable.Range(1, 4).SelectMany(Wearer));
        int[] folds = FallClip.Folds(clips, 3);
        Assert.HasCount(4, clips.Select((clip, place) => (clip.Person, folds[place])).Distinct());
        Assert.HasCount(3, folds.Distinct());
    }

    [TestMethod]
    public void InputThatCannotTeachFallsIsRefusedWithTheCause()
    {
        static string Refusal(IEnumerable<Recording> recordings) =>
            Assert.ThrowsExactly<InputException>(() => new FallTrainer(1).Train(FallClip.Cut(recordings), ITrainingLog.Silent)).Message;
        Recording calm = Recording.Of("calm", new WaistScript().Rest(5).Samples);
        Recording mislabelled = Recording.Of("wrong", new WaistScript().Rest(5).Samples.Select(sample => sample with { Label = "fall" }));

        Assert.Contains("at least 6 falls", Refusal(Wearer(1)));
        Assert.Contains("without a fall", Refusal([.. Wearer(1)[..3], .. Wearer(2)[..3]]));
        Assert.Contains("no descent", Refusal([calm, .. Enumerable.Repeat(mislabelled, 6)]));
        Assert.Contains("from the waist", Refusal([calm with { Tracks = [calm.Tracks[0] with { Role = NodeRole.Foot }] }]));
    }

    [TestMethod]
    public void TheStudyCountsFallsAndNamesTheOnesItMissed()
    {
        using var scratch = new Scratch();
        RecordingWriter.Save(scratch["a_fall.csv"], new GeneratedFall { Direction = FallDirection.Left }.Samples());
        RecordingWriter.Save(scratch["a_mislabelled.csv"], new WaistScript().Rest(5).Samples.Select(sample => sample with { Label = "fall" }));
        string report = Tool.Run("study-falls", scratch.Folder).Succeeded().Out;

        Assert.Contains("0.500 (1/2)", report);
        Assert.Contains("Missed: a_mislabelled", report);
        Tool.Run("study-falls", scratch.Folder, "--folds", "1").FailedWith("--folds");
        Tool.Run("train", "fall", scratch.Folder, "-o", scratch["m.sail"], "--warning-specificity", "97").FailedWith("--warning-specificity");
    }

    /// <summary>Three falls, then one recording of daily life.</summary>
    private static Recording[] Wearer(int number) =>
    [
        .. Enumerable.Range(1, 3).Select(fall => Recording.Of(
            $"p{number}_fall{fall}",
            new GeneratedFall { Direction = (FallDirection)(1 + ((number + fall) % 4)), WalkingSeconds = fall - 1 + (number * 0.13), LyingSeconds = 2.5, Seed = number }.Samples())),
        Recording.Of($"p{number}_day", new WaistScript(number).Rest(2).Jump().DropIntoChair().LieDown(new Vector3(number - 2, 1, 0)).GetUp().Samples),
    ];
}
