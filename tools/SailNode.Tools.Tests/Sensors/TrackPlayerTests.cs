using SailNode.Drivers;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Sensors;

[TestClass]
public sealed class TrackPlayerTests
{
    [TestMethod]
    public void StepsKeepToTheRecordingsClockAndEndAfterTheRest()
    {
        const double epoch = 1.7e9;
        List<double> steps = Play(Bench.Rows(Bench.Swaying, 4, rate: 20).Select(row => row with { Time = epoch + row.Time }), new PlayOptions([]));

        Assert.AreEqual(epoch + 0.01, steps[0], 0.05);
        Assert.AreEqual(epoch + 4 + Resampling.RestSeconds + 0.01, steps[^1], 0.02);
        Assert.IsTrue(steps.Zip(steps.Skip(1)).All(pair => pair.Second - pair.First is > 0.019 and < 0.021));
    }

    [TestMethod]
    public void AnEmptyTrackTakesNoStep() => Assert.IsEmpty(Play([], new PlayOptions([])));

    [TestMethod]
    public void EachFaultIsOneWarning()
    {
        var warnings = new List<string>();
        var sensor = new SensorOptions { Faults = PlannedFault.Parse(["stuck-bus@8.9", "chip-reset"]) };
        Play(Bench.Rows(Bench.Swaying, 4), new PlayOptions([]) { Sensor = sensor, Warn = warnings.Add });

        Assert.HasCount(2, warnings);
        Assert.MatchesRegex(@"^walk.csv: sensor fault 1 \(chip-reset\) at 2\.\d\d s; samples flowed again after 0\.\d\d s$", warnings[0]);
        Assert.MatchesRegex(@"^walk.csv: sensor fault 2 \(stuck-bus\) at 8\.\d\d s; the recording ended before", warnings[1]);
    }

    [TestMethod]
    public void WhatANodeSendsIsNeverDatedBeforeARowThatItDrewOn()
    {
        using var bench = new Bench(time => (new System.Numerics.Vector3((float)time, 0, 0), default), new SensorOptions(), drainMilliseconds: 20, rowsPerSecond: 10);
        for (double time = 0.1; time < 1; time += 0.03)
        {
            double seen = bench.RunUntil(time).Samples[^1].Acceleration.X;
            Assert.IsInRange(Math.Ceiling((seen - 0.008) * 10) / 10, bench.Rig.Time + 0.1, bench.Rig.CausalTime);
        }
    }

    [TestMethod]
    public void FaultsArePlannedInTimeOrder()
    {
        PlannedFault[] expected = [new(SensorFault.Nack, 2), new(SensorFault.Overflow, 7.5), new(SensorFault.Frozen, 22), new(SensorFault.Nack, 42)];

        CollectionAssert.AreEqual(expected, PlannedFault.Parse(["nack", "overflow@7.5", "frozen"]).Take(4).ToArray());
    }

    private static List<double> Play(IEnumerable<Sample> rows, PlayOptions options)
    {
        var steps = new Steps();
        using var player = new TrackPlayer(new Track("walk.csv", null, () => rows), NodeRole.Waist, options, steps);
        while (player.TryStep())
        {
        }

        return steps.Times;
    }

    private sealed class Steps : IPlayObserver
    {
        public List<double> Times { get; } = [];

        public void OnEvent(RecognisedEvent recognised) => Assert.Fail("a node without models raised an event");

        public void OnStep(double time, bool isAwake) => Times.Add(time);
    }
}
