using SailNode.Dsp;
using SailNode.Firmware.Gestures;

namespace SailNode.Tests.Gestures;

[TestClass]
public class MotionHistoryTests
{
    private const int Degree = Units.OneDegreePerSecond;

    [TestMethod]
    public void WindowMeansOfEitherSignSurviveTheTotalsWrapping()
    {
        var history = new MotionHistory(keepsPose: false);
        for (int frame = 0; frame < 700; frame++)
        {
            history.Add(new[] { 0, 0, 0, -2025 * Degree, 2025 * Degree, -100 * Degree });
        }

        history.Add(new[] { 0, 0, 0, 100 * Degree, -400 * Degree, 0 });
        var features = new int[FrameFeatures.ScorerInputs];
        FrameFeatures.WriteForScorer(history, 0, features);

        CollectionAssert.AreEqual(
            new[] { 0, 0, 0, 40, -80, 0, 0, 0, 0, -127, 127, -40, 0, 0, 0, -127, 127, -40, 0, 0, 0, -127, 127, -40, 127, 127, 127, 0, 0, 0 },
            features);
        Assert.AreEqual(4150, history.MeanLevel(1, 200));
    }

    [TestMethod]
    public void GravityThatTurnsWithTheGyroscopeIsNoAcceleration()
    {
        // A quarter turn about x in half a second.
        int[] sines = { 0, 641, 1266, 1860, 2408, 2896, 3314, 3650, 3896, 4046, 4096 };
        var history = new MotionHistory(keepsPose: true);
        for (int step = 0; step <= 10; step++)
        {
            history.Add(new[] { 0, sines[step], sines[10 - step], 180 * Degree, 0, 0 });
        }

        var features = new int[FrameFeatures.ScorerInputs];
        FrameFeatures.WriteForScorer(history, 0, features);

        // Under 0.1 g is left, and the pose is y up.
        Assert.IsTrue(IntMath.Abs(features[1]) < 20 && IntMath.Abs(features[2]) < 20);
        Assert.IsTrue(features[28] > 60 && IntMath.Abs(features[29]) < 7);
    }
}
