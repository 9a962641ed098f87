using System.Numerics;
using SailNode.Drivers;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Cost;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Sensors;

[TestClass]
public sealed class FaultTests
{
    public static IEnumerable<(string, bool)> Wirings => Bench.Wirings;

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void EachFaultIsCountedOnceInterruptsAndPassesWithinTwoSeconds(string chip, bool isOnSpi)
    {
        foreach (SensorFault kind in PlannedFault.Kinds)
        {
            // Three times: at different points of a drain, and so that each sensor of a chip has its turn.
            PlannedFault[] faults = [new(kind, 0.503), new(kind, 2.527), new(kind, 4.541)];
            using Bench bench = new Bench(Bench.Swaying, Bench.Wired(chip, isOnSpi) with { Faults = faults }).RunUntil(6.6);

            Assert.AreEqual((kind, 3, 3), (bench.Sampler.Faults.Latest, bench.Sampler.Faults.CountOf(kind), bench.Sampler.Faults.Total));
            Assert.HasCount(3, bench.Interruptions, $"{kind}");
            foreach ((PlannedFault fault, int samples) in faults.Zip(bench.Interruptions))
            {
                Assert.IsInRange(fault.Seconds, fault.Seconds + 2, bench.Samples[samples].Time, $"{kind}");
            }

            bench.Samples.Skip(1).ToList().ForEach(sample => AssertIsRealMotion(sample, kind));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void ANodeThatStallsCatchesUpOrCountsAnOverflowAndSaysThatItIsBehind(string chip, bool isOnSpi)
    {
        using Bench bench = new Bench(Bench.Swaying, Bench.Wired(chip, isOnSpi)).RunUntil(1);
        Assert.IsFalse(bench.Sampler.IsFallingBehind);

        bench.Rig.Sleep(200);
        bench.RunUntil(2);
        Assert.IsTrue(bench.Sampler.IsFallingBehind);
        Assert.AreEqual(0, bench.Sampler.Faults.Total);
        Assert.AreEqual(200, bench.Samples.Count, 10);
        Assert.IsFalse(bench.RunUntil(12).Sampler.IsFallingBehind);

        bench.Rig.Sleep(8000);
        bench.RunUntil(21);
        Assert.AreEqual((SensorFault.Overflow, 1), (bench.Sampler.Faults.Latest, bench.Sampler.Faults.Total));
        Assert.IsTrue(bench.Sampler.IsFallingBehind && bench.Sampler.IsFlowing);
    }

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void PerfectlyConstantMotionIsNoFault(string chip, bool isOnSpi)
    {
        // The clock error walks the drains through every phase of the chip's sampling.
        using Bench bench = new Bench(_ => default, Bench.Wired(chip, isOnSpi) with { ClockErrorPercent = 0.37 }, drainMilliseconds: 20).RunUntil(60);

        Assert.AreEqual(0, bench.Sampler.Faults.Total, $"{bench.Sampler.Faults.Latest}");
    }

    [TestMethod]
    public void ALongSilenceIsOneFault()
    {
        IEnumerable<PlannedFault> silence = Enumerable.Range(10, 50).Select(tenth => new PlannedFault(SensorFault.Nack, tenth / 10.0));
        using Bench bench = new Bench(Bench.Swaying, new SensorOptions { Faults = silence }).RunUntil(8);

        Assert.AreEqual(1, bench.Sampler.Faults.Total);
        Assert.IsInRange(6, 7, bench.Samples[bench.Interruptions.Single()].Time);
    }

    [TestMethod]
    public void AGyroThatFreezesAtRestIsFoundToo()
    {
        PlannedFault[] faults = [new(SensorFault.Frozen, 1), new(SensorFault.Frozen, 3)];
        using Bench bench = new Bench(Bench.Resting, Bench.Wired("lsm6dsox") with { Faults = faults }).RunUntil(6);

        Assert.IsInRange(3.1, 5, bench.Samples[bench.Interruptions[1]].Time);
    }

    [TestMethod]
    public void ADayOfRandomFaultsEndsWithTheSameHeapAndTrueFigures()
    {
        const double day = 24 * 3600;
        IEnumerable<PlannedFault> faults = PlannedFault.Parse([PlannedFault.RandomName]).TakeWhile(fault => fault.Seconds < day - 60);
        var options = new SensorOptions { Faults = faults, GyroBias = 5, ClockErrorPercent = 2 };
        using Bench bench = new Bench(time => time % 600 < 500 ? Bench.Swaying(time) : Bench.Resting(time), options, rowsPerSecond: 5).RunUntil(1);
        int heap = DeviceHeap.BytesOf(bench.Sampler);
        for (int second = 20; second < day; second += 20)
        {
            bench.RunUntil(second).Samples.Clear();
        }

        Assert.AreEqual(1900, bench.RunUntil(day - 1).Samples.Count, 6);
        Assert.AreEqual(heap, DeviceHeap.BytesOf(bench.Sampler));
        Assert.AreEqual(102_000, bench.Sampler.ChipMilliHertz, 100);
        Assert.IsLessThan(0.1, bench.LatestTurn().Length());
        foreach (SensorFault kind in PlannedFault.Kinds)
        {
            Assert.AreEqual(faults.Count(fault => fault.Kind == kind), bench.Sampler.Faults.CountOf(kind), $"{kind}");
        }
    }

    private static void AssertIsRealMotion(Sample sample, SensorFault kind)
    {
        // A sample reaches the node up to a drain late; a frozen one is older, until the node notices.
        double age = kind == SensorFault.Frozen ? 0.2 : 0.07;
        (Vector3 acceleration, Vector3 turn) = Bench.Swaying(sample.Time);
        Assert.IsLessThan(0.1 + (2 * age), Vector3.Distance(acceleration, sample.Acceleration), $"{kind} at {sample.Time}");
        Assert.IsLessThan(480 * age, Vector3.Distance(turn, sample.Turn), $"{kind} at {sample.Time}");
    }
}
