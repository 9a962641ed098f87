using SailNode.Dsp;
using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Tests.Activity;

[TestClass]
public class ActivityTrackerTests
{
    private const int Sure = ActivityWindow.Certain;

    [TestMethod]
    public void ASummaryCarriesAWindowAndItsHeightWrapsAround()
    {
        var sent = new ActivityWindow { Number = 200, Calm = -Sure, Cyclic = 17, Tilt = 131, Height = 65530, State = ActivityState.Running };
        sent.Misfits[1] = 15;
        sent.Misfits[2] = 3;
        var summary = new byte[ActivityWindow.SummaryBytes];
        sent.Write(summary);
        var read = new ActivityWindow();

        Assert.IsTrue(read.TryRead(summary));
        Assert.AreEqual("200 -96 17 131 7", $"{read.Number} {read.Calm} {read.Cyclic} {read.Tilt} {(int)read.State}");
        Assert.AreEqual("0 15 3 0", $"{read.Misfits[0]} {read.Misfits[1]} {read.Misfits[2]} {read.Misfits[3]}");
        Assert.AreEqual(-16, read.RiseSince(10));
        summary[0] += 16;
        Assert.IsFalse(read.TryRead(summary));
    }

    [TestMethod]
    public void AMissedRiseIsReportedWhenTheWearerWalks()
    {
        var codes = new Codes();
        ActivityTracker tracker = Start(codes, ActivityState.Sitting);

        Feed(tracker, 10, Sure, -Sure, 15);
        Feed(tracker, 8, -Sure, Sure, 0);

        Assert.AreEqual(" 8 4", codes.Text);
    }

    [TestMethod]
    public void AMissedSitIsReportedAfterLeaningBackForHalfAMinute()
    {
        var codes = new Codes();
        ActivityTracker tracker = Start(codes, ActivityState.Standing);

        Feed(tracker, 50, Sure, -Sure, 35);
        Assert.AreEqual("", codes.Text);
        Feed(tracker, 20, Sure, -Sure, 35);
        Assert.AreEqual(" 9 2", codes.Text);
    }

    [TestMethod]
    public void LyingIsFoundFromTiltAloneAndRhythmWhileLyingIsNoGait()
    {
        var codes = new Codes();
        ActivityTracker tracker = Start(codes, ActivityState.Sitting);

        Feed(tracker, 10, Sure, -Sure, 90);
        Feed(tracker, 20, -Sure, Sure, 90);

        Assert.AreEqual(" 10 3", codes.Text);
    }

    [TestMethod]
    public void FullScaleInputKeepsEveryFeatureInRange()
    {
        var attitude = new AttitudeFilter();
        var frames = new MotionFrames(attitude);
        var coarse = new CoarseFeatures();
        var gait = new GaitFeatures(false);
        for (int i = 0; i < 600; i++)
        {
            int sign = i / 20 % 2 == 0 ? 1 : -1, a = sign * Units.MaxAcceleration, g = sign * Units.MaxTurnRate;
            attitude.Add(a, -a, a, g, g, -g);
            if (frames.TryAdd(a, -a, a, g, g, -g))
            {
                coarse.Add(frames);
                gait.Add(frames);
                AssertWithin(coarse.Values, 0);
                AssertWithin(gait.Values, -DenseLayer.MaxInput);
            }
        }

        Assert.AreEqual(DenseLayer.MaxInput, coarse.Values[3]);
    }

    private static void AssertWithin(int[] values, int least)
    {
        foreach (int value in values)
        {
            Assert.IsTrue(value >= least && value <= DenseLayer.MaxInput);
        }
    }

    private static ActivityTracker Start(Codes codes, ActivityState state)
    {
        var labels = new Label[ActivityStates.Count];
        for (int code = 0; code < labels.Length; code++)
        {
            labels[code] = new Label(code, "state");
        }

        return new ActivityTracker(new ActivityReporter(labels, codes, state));
    }

    private static void Feed(ActivityTracker tracker, int windows, int calm, int cyclic, int tilt)
    {
        for (int i = 0; i < windows; i++)
        {
            tracker.Add(new ActivityWindow { Calm = calm, Cyclic = cyclic, Tilt = tilt });
        }
    }

    private sealed class Codes : IRecognitionSink
    {
        public string Text { get; private set; } = "";

        public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count) => Text += $" {label.Code}";

        public void Summarise(ModelKind kind, byte[] summary, int length)
        {
        }
    }
}
