using System.Text.Json.Nodes;
using SailNode.Dsp;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;
using SailNode.Tools.Tests.Attitude;
using SailNode.Tools.Tests.Support;
using SailNode.Training;
using SailNode.Training.Exercise;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Tools.Tests.Exercise;

[TestClass]
public sealed class ExerciseTests
{
    private static readonly Workout[] Lessons = [.. new[] { 0.85, 1.15 }.Select(tempo => new Workout(tempo).Rest(3).Do("curl", 6).Rest(3).Do("jump", 12).Rest(3).Do("punch", 9).Rest(3))];
    private static readonly Lazy<byte[]> Model = new(() => Train(new ExerciseTrainer(), Lessons.Select(lesson => lesson.Samples)));

    [TestMethod]
    [DataRow(0.8, 1.15f, 0.25f)]
    [DataRow(1.25, 0.85f, -0.25f)]
    public void ReportsAndCountsEachSetOfANewWearer(double tempo, float size, float strapTurn)
    {
        Workout workout = new Workout(tempo, size, strapTurn).Rest(4).Do("punch", 7).Rest(4).Do("curl", 5).Rest(4).Do("jump", 20).Rest(4);

        List<RecognisedEvent> events = Play(Model.Value, workout.Samples);

        Assert.AreEqual("none punch none curl none jump none", States(events));
        Assert.AreEqual(7, Count(events, "punch"));
        Assert.AreEqual(5, Count(events, "curl"));
        Assert.AreEqual(20, Count(events, "jump"));
        foreach ((LabelSpan span, RecognisedEvent state) in LabelSpan.Of(workout.Samples).Zip(events.Where(sent => sent.Type == EventType.Exercise)))
        {
            Assert.AreEqual(span.Start, state.Start, 0.8);
        }
    }

    [TestMethod]
    public void FollowsAChangeWithoutRestAndCountsPastAByte()
    {
        List<RecognisedEvent> events = Play(Model.Value, new Workout().Do("jump", 300).Do("curl", 8).Samples);

        Assert.AreEqual("jump curl none", States(events));
        Assert.AreEqual(300, Count(events, "jump"), 1);
        Assert.AreEqual(8, Count(events, "curl"), 1);
    }

    [TestMethod]
    public void StillWorksWhenTheGyroscopeIsMissing() =>
        Assert.AreEqual("curl none", States(Play(Model.Value, WithoutGyro(new Workout().Do("curl", 6).Samples))));

    [TestMethod]
    public void AModelFromAnAccelerometerAloneWorksOnANodeWithAGyroscopeAndIsRepeatable()
    {
        Workout lesson = new Workout().Do("punch", 9);
        byte[] model = Train(new ExerciseTrainer(), [WithoutGyro(lesson.Samples)]);

        Assert.AreEqual("none punch none", States(Play(model, new Workout(1.1).Rest(3).Do("punch", 6).Samples)));
        CollectionAssert.AreEqual(model, Train(new ExerciseTrainer { IgnoresGyro = true }, [lesson.Samples]));
    }

    [TestMethod]
    public void TheNodeAndItsAttitudeFilterKeepToTheirBudgetsInViolentMotion()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["m.sail"], Model.Value);
        RecordingWriter.Save(scratch["r.csv"], KnownMotion.Tumbling(3).Samples(0, 6));
        string[] filter = [nameof(AttitudeFilter), nameof(IntMath), "Tilt", "BiasKalman", "RestDetector", "ClipDetector", "GravityWatch"];

        JsonNode cost = JsonNode.Parse(Tool.Run("cost", scratch["r.csv"], "--model", scratch["m.sail"], "--json", "--profile").Succeeded().Out)!;

        double filterCost = cost["il_per_second_by_method"]!.AsObject()
            .Where(method => filter.Any(name => method.Key.StartsWith(name, StringComparison.Ordinal)))
            .Sum(method => (double)method.Value!);
        Assert.IsInRange(30_000, 80_000, filterCost);
        Assert.IsLessThan(400_000, (double)cost["il_per_second_peak"]!);
        Assert.AreEqual(0, (int)cost["allocations"]!);
    }

    [TestMethod]
    public void RefusesRecordingsThatCannotMakeAModel()
    {
        List<Sample> moving = new Workout().Do("jump", 30).Samples;
        string Refusal(IEnumerable<Sample> samples) => Assert.ThrowsExactly<InputException>(() => Train(new ExerciseTrainer(), [samples])).Message;

        Assert.Contains("names 0", Refusal(moving.Select(sample => sample with { Label = "" })));
        Assert.Contains("names 17", Refusal(moving.Select((sample, i) => sample with { Label = $"m{i / 100 % 17}" })));
        Assert.Contains("\"plank\"", Refusal(new Workout().Rest(5).Samples.Select(sample => sample with { Label = "plank" })));
    }

    [TestMethod]
    public void RefusesAModelWhoseRingHasNoStates()
    {
        var file = new ModelWriter(ModelKind.Exercise, [(1, "curl")]);
        file.WriteBytes([1, 0, 16, 1]);
        Assert.Contains("damaged", Assert.ThrowsExactly<InputException>(() => new ModelFile("m.sail", file.Finish())).Message);
    }

    private static byte[] Train(ExerciseTrainer trainer, IEnumerable<IEnumerable<Sample>> lessons) =>
        trainer.Train(Signal.Load(lessons.Select(samples => Recording.Of("lesson", samples))), ITrainingLog.Silent);

    private static List<RecognisedEvent> Play(byte[] model, IEnumerable<Sample> samples) =>
        Player.EventsOf(Recording.Of("workout", samples), new PlayOptions([new ModelFile("model", model)]));

    private static IEnumerable<Sample> WithoutGyro(IEnumerable<Sample> samples) => samples.Select(sample => sample with { Turn = default });

    private static string States(List<RecognisedEvent> events) => string.Join(' ', events.Where(sent => sent.Type == EventType.Exercise).Select(sent => sent.Label));

    private static int Count(List<RecognisedEvent> events, string label) => events.FindLast(sent => sent.Type == EventType.Repetitions && sent.Label == label)?.Count ?? 0;
}
