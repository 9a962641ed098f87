using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Firmware.Sampling;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Sensors;

/// <summary>A sampler on a simulated chip, with everything that it gives written down in g and deg/s.</summary>
internal sealed class Bench : ISampleSink, IDisposable
{
    public const string Pair = "mma7660+l3g4200d";

    private int _sleep;

    public Bench(Func<double, (Vector3 Acceleration, Vector3 Turn)> motion, SensorOptions options, Mounting? mounting = null, int drainMilliseconds = 50, double rowsPerSecond = 100)
    {
        Rig = new SensorRig(Rows(motion, rate: rowsPerSecond), options);
        Sampler = new Sampler(Rig.Finder, Rig, this, mounting ?? new Mounting(0, false), drainMilliseconds);
        while (!Sampler.IsFlowing)
        {
            Assert.IsLessThan(1000, Rig.Milliseconds, "the chip did not start");
            Step();
        }

        Rig.Begin();
    }

    /// <summary>Every chip's name, with each bus that it has.</summary>
    public static IEnumerable<(string Chip, bool IsOnSpi)> Wirings =>
        ChipModel.All.SelectMany(chip => chip.HasSpi ? [(chip.Name, false), (chip.Name, true)] : new[] { (chip.Name, false) });

    public SensorRig Rig { get; }

    public Sampler Sampler { get; }

    /// <summary>Each with the time at which the node got it.</summary>
    public List<Sample> Samples { get; } = [];

    /// <summary>How many samples had come at each interruption.</summary>
    public List<int> Interruptions { get; } = [];

    public static SensorOptions Wired(string chip, bool isOnSpi = false) => new() { Chip = ChipModel.Named(chip), IsOnSpi = isOnSpi };

    public static (Vector3, Vector3) Resting(double _) => (Vector3.UnitZ, Vector3.Zero);

    /// <summary>Smooth, within the range of every chip, and different on each axis.</summary>
    public static (Vector3 Acceleration, Vector3 Turn) Swaying(double time)
    {
        var wave = new Vector3((float)Math.Sin(2 * time), (float)Math.Cos(1.3 * time), (float)Math.Sin(0.7 * time));
        return ((wave * new Vector3(0.9f, -0.6f, 0.3f)) + Vector3.UnitZ, new Vector3(wave.Z * 300, wave.X * -200, wave.Y * 100));
    }

    public static IEnumerable<Sample> Rows(Func<double, (Vector3 Acceleration, Vector3 Turn)> motion, double seconds = 1e6, double rate = 100)
    {
        for (int row = 0; row <= seconds * rate; row++)
        {
            (Vector3 acceleration, Vector3 turn) = motion(row / rate);
            yield return new Sample(row / rate, acceleration, turn, "");
        }
    }

    public Bench RunUntil(double time)
    {
        while (Rig.Time < time)
        {
            Step();
        }

        return this;
    }

    /// <summary>The mean turn rate of the latest second's samples.</summary>
    public Vector3 LatestTurn() => Samples.TakeLast(100).Aggregate(Vector3.Zero, (sum, sample) => sum + sample.Turn) / 100;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz) =>
        Samples.Add(new Sample(Rig.Time, new Vector3(ax, ay, az) / Units.OneG, new Vector3(gx, gy, gz) / Units.OneDegreePerSecond, ""));

    public void Interrupt() => Interruptions.Add(Samples.Count);

    public void Dispose() => Rig.Dispose();

    private void Step()
    {
        Rig.Sleep(_sleep);
        _sleep = Sampler.Poll();
    }
}
