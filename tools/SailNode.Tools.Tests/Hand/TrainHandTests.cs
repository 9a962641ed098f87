using SailNode.Emulator.Models;
using SailNode.Tools.Tests.Support;
using SailNode.Training.Hand;
using SailNode.Training.Motion;

namespace SailNode.Tools.Tests.Hand;

[TestClass]
public sealed class TrainHandTests
{
    [TestMethod]
    public void TheSameInputAndSeedGiveTheSameBytes()
    {
        using var scratch = new Scratch();
        WristScript.Write(scratch["a_1.csv"], WristScript.Chores);
        WristScript.Write(scratch["b_1.csv"], WristScript.Chores);
        byte[] Train(string seed)
        {
            Tool trained = Tool.Run("train", "hand", scratch["a_1.csv"], scratch["b_1.csv"], "-o", scratch["m.sail"], "--layers", "2", "--width", "5", "--epochs", "1", "--seed", seed);
            Assert.Contains("held out: macro F1", trained.Succeeded().Out);
            return File.ReadAllBytes(scratch["m.sail"]);
        }

        byte[] first = Train("1");

        CollectionAssert.AreEqual(first, Train("1"));
        CollectionAssert.AreNotEqual(first, Train("2"));
    }

    [TestMethod]
    public void OneShortRecordingTrainsWithAWarningAndNoneIsBackground()
    {
        var log = new NotedLog();
        Signal[] signals = [WristScript.Signal("a_1", ("none", 1), ("scrub", 2)), WristScript.Signal("a_2", ("open", 0.5))];

        var model = new ModelFile("m", HandTrainer.Train(signals, new HandSettings { Epochs = 1 }, log));

        CollectionAssert.AreEqual(new[] { (0, "none"), (1, "scrub") }, model.Labels.ToArray());
        Assert.HasCount(2, log.Warnings);
        Assert.Contains("a_2 is shorter than a second", log.Warnings[0]);
        Assert.Contains("no person or recording can be held out", log.Warnings[1]);
    }

    [TestMethod]
    public void WholePeopleAreHeldOutButNeverTheOnlyOneWithAnActivity()
    {
        Signal[] signals = [Showing("a_1", "open"), Showing("a_2", "scrub"), Showing("b_1", "scrub"), Showing("b_2", ""), Showing("c_1", "")];
        for (int seed = 0; seed < 5; seed++)
        {
            CollectionAssert.AreEqual(signals[2..4], HeldOut.Choose(signals, ["none", "open", "scrub"], new Random(seed))!.Signals);
        }
    }

    [TestMethod]
    public void WithOnePersonARecordingIsHeldOut() =>
        Assert.HasCount(1, HeldOut.Choose([Showing("a_1", "scrub"), Showing("a_2", "scrub")], ["none", "scrub"], new Random(1))!.Signals);

    [TestMethod]
    [DataRow(0, "--width", "12", "no labelled activity")]
    [DataRow(16, "--width", "12", "16 activities")]
    [DataRow(1, "--width", "0", "--width must be 1 to 512")]
    [DataRow(1, "--layers", "5", "--layers must be 1 to 4")]
    [DataRow(1, "--patience", "soon", "soon")]
    public void BadInputIsRefusedAndWritesNothing(int activities, string option, string value, string cause)
    {
        using var scratch = new Scratch();
        WristScript.Write(scratch["a_1.csv"], [("", 3), .. Enumerable.Range(0, activities).Select(i => ($"chore-{i}", 1.0))]);

        Tool.Run("train", "hand", scratch["a_1.csv"], "-o", scratch["m.sail"], option, value).FailedWith(cause);

        Assert.IsFalse(File.Exists(scratch["m.sail"]));
    }

    private static Signal Showing(string name, string act) => WristScript.Signal(name, ("", 1), (act, 1));
}
