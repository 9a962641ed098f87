using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Firmware.Diagnostics;

namespace SailNode.Tests.Sampling;

[TestClass]
public class SamplerTests
{
    [TestMethod]
    public void WordsOfBothSignsAndAtFullScaleBecomeUnits()
    {
        ScriptedBoard board = Started(new Mounting(0, true), 0);
        board.Words = new[] { -32768, 300, 32767, -164, 1640, -32768 };
        board.Run(100);

        Assert.AreEqual(Units.MaxAcceleration, board.Latest[0]);
        AssertNear(600, board.Latest[1], 2);
        Assert.AreEqual(Units.MaxAcceleration - 2, board.Latest[2]);
        Assert.AreEqual(-10 * Units.OneDegreePerSecond, board.Latest[3]);
        AssertNear(-100 * Units.OneDegreePerSecond, board.Latest[4], 1);
        AssertNear(1998 * Units.OneDegreePerSecond, board.Latest[5], 2);
    }

    [TestMethod]
    public void AFastChipIsInterpolatedToTheNodesRate()
    {
        var board = new ScriptedBoard(0x68, new Mounting(0, false), 0) { Hertz = 120, Ramp = 1000, Words = new[] { -8000, 0, 0, 0, 0, 0 } };
        board.Run(4000);
        int before = board.Samples;
        board.Run(1000);

        AssertNear(120_000, board.Sampler.ChipMilliHertz, 400);
        AssertNear(100, board.Samples - before, 1);
        AssertNear(2400, board.Latest[0] - board.Earlier, 20);
    }

    [TestMethod]
    public void BiasIsLearnedAtRestWhileTheClockPassesThirtyTwoBits()
    {
        ScriptedBoard board = Started(new Mounting(0, false), (1L << 32) - 1500);
        board.Words = new[] { 0, 0, 2048, 82, 0, -82 };
        board.Run(2500);

        Assert.AreEqual(0, board.Latest[3]);
        Assert.AreEqual(0, board.Latest[5]);
        Assert.AreEqual(2, board.Sampler.StillSeconds);
        Assert.AreEqual(100_000, board.Sampler.ChipMilliHertz);
        Assert.AreEqual(0, board.Sampler.Faults.Total);
    }

    [TestMethod]
    public void AStuckBusIsResetAndCounted()
    {
        ScriptedBoard board = Started(new Mounting(0, false), 0);
        board.Status = BusStatus.Stuck;
        board.Run(200);

        Assert.IsTrue(board.Sampler.IsFlowing);
        Assert.AreEqual(1, board.Sampler.Faults.CountOf(SensorFault.StuckBus));
        Assert.AreEqual(1, board.Interruptions);
    }

    [TestMethod]
    public void FrozenReadingsStopWithinFiveSamples()
    {
        ScriptedBoard board = Started(new Mounting(0, false), 0);
        int before = board.Samples;
        board.HasNoise = false;
        board.Run(200);

        Assert.AreEqual(1, board.Sampler.Faults.CountOf(SensorFault.Frozen));
        Assert.AreEqual(1, board.Interruptions);
        Assert.IsTrue(board.Samples - before <= 5);
    }

    [TestMethod]
    [DataRow(0x72, "MPU-6050 clone")]
    [DataRow(0x73, "MPU-9255")]
    public void RarerRelativesAreDrivenToo(int id, string name)
    {
        var board = new ScriptedBoard(id, new Mounting(0, false), 0);
        board.Run(500);

        Assert.AreEqual(name, board.Sampler.ChipName);
        Assert.AreEqual(Units.OneG, board.Latest[2]);
    }

    [TestMethod]
    public void AnUnknownChipIsNeverWrittenToAndTheSelfTestSaysSo()
    {
        var board = new ScriptedBoard(0x24, new Mounting(0, false), 0);
        board.Run(1000);

        Assert.AreEqual(0, board.Writes);
        Assert.AreEqual(1, board.Sampler.Faults.Total);
        Assert.AreEqual("a chip answers, but it is not a supported IMU", new SelfTest(board.Sampler, board, board).Describe().Split(';')[0]);
    }

    [TestMethod]
    public void TheSelfTestEndsOnAClockThatOnlySleepMoves()
    {
        ScriptedBoard board = Started(new Mounting(0, false), 0);
        var test = new SelfTest(board.Sampler, board, board);
        test.Begin();
        while (!test.Idle(board.Sampler.Poll()))
        {
        }

        Assert.IsFalse(test.IsRunning);
        Assert.AreEqual("MPU-6050 at 100.00 Hz; speed and load not measured; 4096 bytes free; 0 sensor faults", test.Describe());
    }

    private static ScriptedBoard Started(Mounting mounting, long milliseconds)
    {
        var board = new ScriptedBoard(0x68, mounting, milliseconds);
        board.Run(500);
        Assert.IsTrue(board.Sampler.IsFlowing);
        return board;
    }

    private static void AssertNear(int expected, int actual, int slack) =>
        Assert.AreEqual(expected, IntMath.Abs(actual - expected) <= slack ? expected : actual);
}
