using System.Numerics;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Teaching;

/// <summary>Each sample carries the true moment at which it was taken, in place of its acceleration.</summary>
[TestClass]
public sealed class SharedClockTests
{
    [TestMethod]
    [DataRow(1.0)]
    [DataRow(1.02)]
    [DataRow(0.98)]
    public void ANodeThatStartsLateAndDriftsKeepsInStepWithoutHoles(double rate)
    {
        List<Sample>[] placed = Play(Stream(0, 60, 1, 0), Stream(3.33, 60, rate, 0));

        AssertInStep(placed);
        foreach (List<Sample> samples in placed)
        {
            Assert.AreEqual(0, samples[0].Time, 0.1);
            Assert.AreEqual(56.5, samples[^1].Time, 0.3);
            Assert.AreEqual(samples.Count - 1, (samples[^1].Time - samples[0].Time) * 100, 0.01);
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    public void ANodeThatRestartsComesBackInStep(int node)
    {
        IEnumerable<(double, Sample[])>[] streams = [Stream(0, 60, 1, 0), Stream(0.5, 60, 1, 0)];
        streams[node] = Stream(0, 20, 1, 0).Concat(Stream(28, 60, 1, 22));

        List<Sample>[] placed = Play(streams);

        // While the first node was off, its clock did not count.
        AssertInStep(Array.ConvertAll(placed, samples => samples.FindAll(sample => sample.Acceleration.X is < 20 or > 36)));
        Assert.IsTrue(placed.All(samples => samples[^1].Acceleration.X > 59));
    }

    private static void AssertInStep(List<Sample>[] placed)
    {
        (Sample First, Sample Second)[] pairs = [.. placed[0].Join(placed[1], sample => sample.Time, sample => sample.Time, (first, second) => (first, second))];
        Assert.IsGreaterThan(4000, pairs.Length);
        Assert.IsLessThan(0.1f, pairs.Max(pair => Math.Abs(pair.First.Acceleration.X - pair.Second.Acceleration.X)));
        Assert.IsTrue(pairs.All(pair => pair.First.Label == pair.Second.Label));
        Assert.AreEqual(40, pairs.First(pair => pair.First.Label == "walking").First.Acceleration.X, 0.2);
    }

    /// <summary>Packets of eight samples, each up to 30 ms on its way, and one in thirty 300 ms.</summary>
    private static IEnumerable<(double ArrivesAt, Sample[] Samples)> Stream(double from, double until, double rate, double ownStart)
    {
        var random = new Random((int)(from * 100));
        return Enumerable.Range(0, (int)((until - from) * rate * 100))
            .Select(tick => new Sample(ownStart + (tick / 100.0), new Vector3((float)(from + (tick / 100.0 / rate))), default, ""))
            .Chunk(8).Select(packet => (packet[^1].Acceleration.X + (random.Next(30) == 0 ? 0.3 : random.NextDouble() * 0.03), packet));
    }

    private static List<Sample>[] Play(params IEnumerable<(double ArrivesAt, Sample[] Samples)>[] streams)
    {
        List<Sample>[] placed = [[], []];
        var clock = new SharedClock(2, (node, sample) => placed[node].Add(sample));
        var links = Array.ConvertAll(streams, stream => new Queue<(double ArrivesAt, Sample[] Samples)>(stream));
        for (double now = 0; links.Any(link => link.Count > 0); now += 0.01)
        {
            clock.Add(Array.ConvertAll(links, link => Arrived(link, now).ToArray()), now < 40 ? "standing" : "walking");
        }

        clock.Flush();
        return placed;
    }

    private static IEnumerable<Sample> Arrived(Queue<(double ArrivesAt, Sample[] Samples)> link, double now)
    {
        while (link.TryPeek(out var packet) && packet.ArrivesAt <= now)
        {
            foreach (Sample sample in link.Dequeue().Samples)
            {
                yield return sample;
            }
        }
    }
}
