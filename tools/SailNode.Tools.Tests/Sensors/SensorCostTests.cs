using System.Reflection;
using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Sampling;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Sensors;

/// <summary>Each test hands its work to the copy of this class that sits beside the counting device assemblies.</summary>
[TestClass]
[DoNotParallelize]
public sealed class SensorCostTests
{
    private const int IlPerSecond = 500_000;

    private static readonly Lazy<Type> Counted = new(() => new CountingContext().Twin(typeof(SensorCostTests)));

    [TestMethod]
    [DataRow(NodeRole.Finger, 28_000)]
    [DataRow(NodeRole.Waist, 32_000)]
    public void TheDefaultChipStaysWithinItsBudget(NodeRole role, int budget)
    {
        (double mean, int heap, _) = Call<(double, int, long)>(nameof(CostOf), "mpu6050", (int)role, false);

        Assert.IsInRange(10_000, budget, mean);
        Assert.IsInRange(1000, 3000, heap);
    }

    [TestMethod]
    public void RandomFaultsAllocateNothingOnAnyChip()
    {
        foreach (ChipModel chip in ChipModel.All)
        {
            (_, _, long allocations) = Call<(double, int, long)>(nameof(CostOf), chip.Name, (int)NodeRole.Finger, true);
            Assert.AreEqual(0, allocations, chip.Name);
        }
    }

    [TestMethod]
    public void TheSelfTestFindsTheSpeedAndLoadOfAnInterpreterWhoseSpeedIsKnown()
    {
        (int speed, int load, string line) = Call<(int, int, string)>(nameof(RunSelfTest));

        Assert.AreEqual(IlPerSecond, speed, IlPerSecond / 50);
        Assert.IsInRange(4, 8, load, "the sampler alone takes about 27,000 IL a second");
        Assert.MatchesRegex(@"^MPU-6050 at (99|100)\.\d\d Hz; \d+ IL/s, load \d%; 1234 bytes free; 0 sensor faults$", line);
    }

    private static T Call<T>(string method, params object[] arguments) =>
        (T)Counted.Value.GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.Invoke(null, arguments)!;

    private static (double Mean, int Heap, long Allocations) CostOf(string chip, int role, bool hasFaults)
    {
        var track = new Track("generated", (NodeRole)role, () => Bench.Rows(time => time < 20 ? Bench.Swaying(time) : Bench.Resting(time), 40));
        IEnumerable<PlannedFault> faults = PlannedFault.Kinds.Select((kind, index) => new PlannedFault(kind, 3 + (3 * index)));
        NodeCost cost = CostMeter.Measure([new Recording("generated", [track])], new PlayOptions([]) { Sensor = Bench.Wired(chip) with { Faults = hasFaults ? faults : [] } });
        double recognising = cost.IlPerSecondByMethod.Where(method => method.Key.StartsWith("RecogniserSet.", StringComparison.Ordinal)).Sum(method => method.Value);
        return (cost.MeanIlPerSecond - recognising, cost.HeapBytes - DeviceHeap.BytesOf(new object()), cost.Allocations);
    }

    private static (int Speed, int Load, string Line) RunSelfTest()
    {
        using var rig = new SensorRig(Bench.Rows(Bench.Swaying), new SensorOptions());
        var board = new SlowBoard(rig);
        var sampler = new Sampler(rig.Finder, board, board, new Mounting(0, false), 50);
        while (rig.Milliseconds < 3000)
        {
            board.Sleep(sampler.Poll());
        }

        var test = new SelfTest(sampler, board, board);
        test.Begin();
        while (!test.Idle(sampler.Poll()))
        {
        }

        return (test.IlPerSecond, test.LoadPercent, sampler.IsFallingBehind ? "left behind" : test.Describe());
    }

    /// <summary>A board on which IL takes time.</summary>
    private sealed class SlowBoard(SensorRig rig) : IClock, IHeap, ISampleSink
    {
        private const int IlPerTick = IlPerSecond / 100;

        private static readonly Func<long> Executed = typeof(IlCounter).GetProperty("Total", BindingFlags.NonPublic | BindingFlags.Static)!.GetMethod!.CreateDelegate<Func<long>>();

        private long _paidFor = Executed();

        public long Milliseconds
        {
            get
            {
                for (; Executed() - _paidFor >= IlPerTick; _paidFor += IlPerTick)
                {
                    rig.Sleep(10);
                }

                return rig.Milliseconds;
            }
        }

        public void Sleep(int milliseconds)
        {
            _paidFor = Executed();
            rig.Sleep(milliseconds);
        }

        public int MeasureFreeBytes() => 1234;

        public void Add(int ax, int ay, int az, int gx, int gy, int gz)
        {
        }

        public void Interrupt()
        {
        }
    }
}
