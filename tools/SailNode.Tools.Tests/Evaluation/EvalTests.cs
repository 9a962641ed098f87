using SailNode.Emulator.Demo;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Recognition;
using SailNode.Tools.Tests.Gestures;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Evaluation;

[TestClass]
public sealed class EvalTests
{
    [TestMethod]
    public void ADoubledWrongOrLateCommandIsFalse()
    {
        var card = new Scorecard("Commands", "events") { Seconds = 1800 };
        static RecognisedEvent Sent(string label, double time) => new(EventType.Command, label, 1, time - 1, time, 1);

        Judge.JudgeCommands(card, [new(1, 2, "a"), new(10, 11, "a"), new(20, 21, "b")], [Sent("a", 2.25), Sent("a", 2.5), Sent("b", 11), Sent("b", 22.5)]);

        Assert.AreEqual(new Tally(Hits: 1, Reported: 4, True: 3), card.Total);
        Assert.AreEqual((1, 1, 1, 1), (card["a", "b"], card["b", Scorecard.Nothing], card[Scorecard.Nothing, "a"], card[Scorecard.Nothing, "b"]));
        Assert.AreEqual((6.0, (double?)0.25), (card.FalseEventsPerHour, card.MedianDelay));
    }

    [TestMethod]
    public void TheReportStandsAloneAndKeepsLabelsAsText()
    {
        using var scratch = new Scratch();
        GeneratedHand hand = HandFiles.Repeating(1, seed: 1, ("come-here", "flick"), ("go-away", "go-away"), ("go-fetch", "<b>[x]</b>"));

        Tool eval = Tool.Run("eval", HandFiles.Write(scratch["r.csv"], hand.Samples), "--rename", "flick=come-here", "--report", scratch["r.html"]).Succeeded();

        Assert.Contains("F1 0.800", eval.Out);
        Assert.DoesNotContain("\u001b", eval.Out);
        string page = File.ReadAllText(scratch["r.html"]);
        Array.ForEach(["Confusion", "<svg", "awake from", "command go-away at", "&lt;b&gt;[x]&lt;/b&gt;"], part => Assert.Contains(part, page));
        Assert.DoesNotMatchRegex("<b>|<script|src=|href=", page);
    }
}
