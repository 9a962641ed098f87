using SailNode.Dsp;

namespace SailNode.Tests.Dsp;

[TestClass]
public class AttitudeTests
{
    [TestMethod]
    public void AFastQuarterTurnMovesUpFromZToY()
    {
        var filter = new AttitudeFilter();
        Hold(filter, 200, 0, Units.OneG, 1);

        // In free fall, so that only the gyroscope can tell.
        Hold(filter, 10, 0, 0, 900 * Units.OneDegreePerSecond);

        Assert.IsTrue(filter.UpY > Units.OneG - 4 && IntMath.Abs(filter.UpZ) < 8 && IntMath.Abs(filter.UpX) < 8);
        Assert.AreEqual(-Units.OneG, filter.Vertical);
    }

    [TestMethod]
    public void AnUpsideDownNodeLearnsItsBiasAtRest()
    {
        var filter = new AttitudeFilter();
        Hold(filter, 600, 0, -Units.OneG, -5 * Units.OneDegreePerSecond);

        Assert.IsTrue(filter.HasGyro);
        Assert.IsTrue(filter.UpZ < 4 - Units.OneG && IntMath.Abs(filter.UpY) < 40 && IntMath.Abs(filter.Vertical) < 4);
    }

    [TestMethod]
    public void WithoutAGyroscopeUpFollowsTheAcceleration()
    {
        var filter = new AttitudeFilter();
        Hold(filter, 50, 0, Units.OneG, 0);
        Hold(filter, 400, -2 * Units.OneG, 0, 0);

        Assert.IsFalse(filter.HasGyro);
        Assert.IsTrue(filter.UpY < 4 - Units.OneG && IntMath.Abs(filter.Vertical - Units.OneG) < 8);
    }

    private static void Hold(AttitudeFilter filter, int samples, int ay, int az, int gx)
    {
        for (int i = 0; i < samples; i++)
        {
            filter.Add(0, ay, az, gx, 0, 0);
        }
    }
}
