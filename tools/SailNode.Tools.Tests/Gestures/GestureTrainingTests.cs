using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Gestures;

[TestClass]
public sealed class GestureTrainingTests
{
    private static readonly (string Command, string Label)[] Taught = [("come-here", "<b>x</b>"), ("go-away", "wäve"), ("go-fetch", "=1+1")];

    [TestMethod]
    public void ThreeRepetitionsAtTwentyHertzTeachAModelAndTeachItAlikeAgain()
    {
        using var scratch = new Scratch();
        string lesson = HandFiles.Write(scratch["lesson.csv"], HandFiles.Repeating(3, seed: 1, Taught).Samples.AtRate(20));

        Tool training = Tool.Run("train", "gesture", lesson, "--code", "=1+1=9", "-o", scratch["m.sail"]).Succeeded();
        byte[] first = File.ReadAllBytes(scratch["m.sail"]);
        Tool.Run("train", "gesture", lesson, "-o", scratch["m.sail"]).Succeeded();

        Assert.Contains("Quantising", training.Out);
        Assert.DoesNotContain("cannot tell", training.Error);
        CollectionAssert.AreEqual(first, File.ReadAllBytes(scratch["m.sail"]));
        var model = ModelFile.Load(scratch["m.sail"]);
        CollectionAssert.AreEquivalent(new[] { (1, "<b>x</b>"), (9, "=1+1"), (2, "wäve") }, model.Labels.ToArray());
        IReadOnlyList<Sample> later = HandFiles.Repeating(2, seed: 2, Taught).Stir(6).Rest(2).Drink().Rest(2).Perform("sit-down").Samples;
        CollectionAssert.AreEqual(Taught.Concat(Taught).Select(gesture => gesture.Label).ToArray(), HandFiles.Commands(later, new PlayOptions([model])));
    }

    [TestMethod]
    public void TwoNamesForOneMovementAreWarnedOfAndToldApartByUsage()
    {
        using var scratch = new Scratch();
        IReadOnlyList<Sample> Lesson(string label) => HandFiles.Repeating(3, seed: 1, ("come-here", label), ("go-away", "shake"), ("go-fetch", "down")).Samples;
        string[] order = ["shake", "on", "down", "off"];
        File.WriteAllLines(scratch["usage.jsonl"], Enumerable.Repeat(order, 20).SelectMany(round => round).Select(label => $$"""{"recording":"r","type":"command","label":"{{label}}"}"""));

        Tool training = Tool.Run(
            "train", "gesture", HandFiles.Write(scratch["a.csv"], Lesson("on")), HandFiles.Write(scratch["b.csv"], Lesson("off")), "--usage", scratch["usage.jsonl"], "-o", scratch["m.sail"]).Succeeded();

        Assert.MatchesRegex("cannot tell \"o(n|ff)\" from \"o(n|ff)\"", training.Error);
        IReadOnlyList<Sample> later = HandFiles.Repeating(1, seed: 2, ("go-away", ""), ("come-here", ""), ("go-fetch", ""), ("come-here", "")).Samples;
        CollectionAssert.AreEqual(order, HandFiles.Commands(later, new PlayOptions([ModelFile.Load(scratch["m.sail"])])));
    }

    [TestMethod]
    public void ThePublishedMethodLearnsTheSameGestures()
    {
        using var scratch = new Scratch();
        (string Command, string Label)[] gestures = [("come-here", "up"), ("go-away", "shake")];
        Tool.Run("train", "gesture", "--method", "paper", HandFiles.Write(scratch["a.csv"], HandFiles.Repeating(4, seed: 1, gestures).Samples), "-o", scratch["m.sail"]).Succeeded();

        string[] heard = HandFiles.Commands(HandFiles.Repeating(2, seed: 2, gestures).Samples, new PlayOptions([ModelFile.Load(scratch["m.sail"])]));

        CollectionAssert.AreEqual(new[] { "up", "shake", "up", "shake" }, heard);
    }

    [TestMethod]
    [DataRow(1, "", "too few examples of \"<b>x</b>\": 1")]
    [DataRow(0, "", "no row has a label")]
    [DataRow(2, "--code clap=3", "no gesture has that name")]
    [DataRow(2, "--code wäve=256", "from 1 to 255")]
    [DataRow(2, "--code wäve=two", "whole number")]
    [DataRow(2, "--code wäve=2 --code =1+1=2", "cannot share a code")]
    [DataRow(2, "--rename clap=wave", "no row has the label \"clap\"")]
    [DataRow(2, "--usage absent.jsonl", "absent.jsonl: no such usage log")]
    public void BadInputIsNamedAndLeavesTheOldModel(int repetitions, string options, string cause)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["m.sail"], BuiltInModels.Gesture.Bytes);
        string lesson = HandFiles.Write(scratch["lesson.csv"], HandFiles.Repeating(repetitions, seed: 1, Taught).Samples);

        Tool.Run(["train", "gesture", lesson, "-o", scratch["m.sail"], .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).FailedWith(cause);

        CollectionAssert.AreEqual(BuiltInModels.Gesture.Bytes, File.ReadAllBytes(scratch["m.sail"]));
        Assert.HasCount(2, Directory.GetFiles(scratch.Folder));
    }

    [TestMethod]
    public void AModelIsNotWrittenOverARecording()
    {
        using var scratch = new Scratch();
        string lesson = HandFiles.Write(scratch["lesson.csv"], HandFiles.Repeating(2, seed: 1, Taught).Samples);
        Tool.Run("train", "gesture", lesson, "-o", lesson).FailedWith("lesson.csv", "is not a SailNode model");
        Assert.StartsWith("t,ax", File.ReadAllText(lesson));
    }

    [TestMethod]
    public void SeventeenGesturesAreTooMany()
    {
        using var scratch = new Scratch();
        string lesson = HandFiles.Write(scratch["lesson.csv"], HandFiles.Repeating(1, seed: 1, [.. Enumerable.Range(0, 17).Select(i => ("come-here", $"g{i}"))]).Samples);
        Tool.Run("train", "gesture", lesson, "-o", scratch["m.sail"]).FailedWith("lesson.csv", "at most 16");
    }
}
