using System.Numerics;
using SailNode.Emulator.Chips;

namespace SailNode.Tools.Tests.Sensors;

[TestClass]
public sealed class CalibrationTests
{
    public static IEnumerable<string> Chips => ChipModel.All.Select(chip => chip.Name);

    [TestMethod]
    [DynamicData(nameof(Chips))]
    public void TheRateIsMeasuredAndCorrected(string chip)
    {
        foreach (double percent in new[] { -4.0, 4.0 })
        {
            using Bench bench = new Bench(Bench.Swaying, Bench.Wired(chip) with { ClockErrorPercent = percent }).RunUntil(10);
            int before = bench.Samples.Count;

            Assert.AreEqual(2000, bench.RunUntil(30).Samples.Count - before, 8);
        }
    }

    [TestMethod]
    public void TheMeasuredRateIsTheChips()
    {
        using Bench bench = new Bench(Bench.Resting, Bench.Wired("lsm6dsox") with { ClockErrorPercent = 1.5 }).RunUntil(200);

        Assert.AreEqual(104_000 * 1.015, bench.Sampler.ChipMilliHertz, 50);
    }

    [TestMethod]
    [DynamicData(nameof(Chips))]
    public void ABiasIsLearnedAtRest(string chip)
    {
        bool isPair = chip == Bench.Pair;
        using Bench bench = new Bench(Bench.Resting, Bench.Wired(chip) with { GyroBias = isPair ? -70 : 5 }).RunUntil(isPair ? 6 : 2.8);

        Assert.IsLessThan(isPair ? 0.2 : 0.1, bench.LatestTurn().Length());
    }

    [TestMethod]
    public void ASmallBiasIsLearnedInTime()
    {
        using Bench bench = new Bench(Bench.Resting, new SensorOptions { GyroBias = 0.3f }).RunUntil(15);

        Assert.IsLessThan(0.05, bench.LatestTurn().Length());
    }

    [TestMethod]
    [DataRow(0.3f)]
    [DataRow(1f)]
    [DataRow(5f)]
    public void ASlowSteadyTiltIsNotLearned(float rate)
    {
        (Vector3, Vector3) Tilting(double time) =>
            (Vector3.Transform(Vector3.UnitZ, Quaternion.CreateFromAxisAngle(Vector3.UnitX, -float.DegreesToRadians(rate * (float)time))), rate * Vector3.UnitX);
        using Bench bench = new Bench(Tilting, new SensorOptions()).RunUntil(60);

        Assert.AreEqual(rate, bench.LatestTurn().X, 0.05);
    }

    [TestMethod]
    public void ASteadyTurnAboutTheVerticalIsNotLearnedOnceTheBiasIsKnown()
    {
        using Bench bench = new Bench(time => (Vector3.UnitZ, Vector3.UnitZ * (time < 3 ? 0 : 4)), new SensorOptions()).RunUntil(30);

        Assert.AreEqual(4, bench.LatestTurn().Z, 0.05);
    }

    [TestMethod]
    [DataRow(4.0)]
    [DataRow(8.0)]
    [DataRow(10.0)]
    public void ATremblingHandIsNotAtRest(double hertz)
    {
        (Vector3, Vector3) Trembling(double time) => (Vector3.UnitZ, Vector3.UnitZ * (3 + (2 * (float)Math.Sin((2 * Math.PI * hertz * time) + 1))));
        using Bench bench = new Bench(Trembling, new SensorOptions()).RunUntil(20);

        Assert.AreEqual(3, bench.LatestTurn().Z, 0.05);
        Assert.AreEqual(0, bench.Sampler.StillSeconds);
    }

    [TestMethod]
    [DynamicData(nameof(Chips))]
    public void StillnessIsTimedUntilTheNodeMoves(string chip)
    {
        using Bench bench = new Bench(time => time < 100.5 ? Bench.Resting(time) : Bench.Swaying(time), Bench.Wired(chip) with { GyroBias = 3 }).RunUntil(100.4);

        Assert.AreEqual(100, bench.Sampler.StillSeconds);
        Assert.AreEqual(0, bench.RunUntil(101).Sampler.StillSeconds);
    }
}
