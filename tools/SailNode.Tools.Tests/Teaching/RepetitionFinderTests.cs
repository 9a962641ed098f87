using System.Numerics;
using SailNode.Emulator.Demo;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Teaching;

[TestClass]
public sealed class RepetitionFinderTests
{
    [TestMethod]
    [DataRow(0)]
    [DataRow(60)]
    public void FindsTheGestureAlsoInAShakingHand(int tremor)
    {
        IReadOnlyList<Sample> motion = new GeneratedHand().Rest(8).Perform("go-away").Rest(2).Samples;
        (Search search, RepetitionFinder finder) = Find(motion.Select(sample => sample with { Turn = sample.Turn + (Vector3.UnitY * tremor * MathF.Sin(31 * (float)sample.Time)) }));
        Assert.AreEqual(Search.Found, search);
        LabelSpan truth = Labelled(motion), found = Labelled(finder.Cut().Samples);
        Assert.AreEqual(truth.Start, found.Start, 0.2);
        Assert.AreEqual(truth.End, found.End, 0.2);
    }

    [TestMethod]
    public void AGestureBeforeThePromptIsLeftOutAndATwitchIsPassedOver()
    {
        Sample[] motion = [.. new GeneratedHand().Perform("go-away", "").Rest(4).Perform("come-here").Rest(2).Samples];
        motion[350] = motion[350] with { Turn = new Vector3(600) };
        Take take = Find(motion).Finder.Cut();
        Assert.IsGreaterThan(1.3, take.Samples[0].Time);
        Assert.AreEqual(Labelled(motion).Start, Labelled(take.Samples).Start, 0.2);
    }

    [TestMethod]
    public void AMovementThatIsTooLongOrPartlyLostIsNotTaken()
    {
        Assert.AreEqual(Search.TooLong, Find(new GeneratedHand().Rest(2).Stir(9).Samples).Search);
        Assert.AreEqual(Search.Broken, Find(new GeneratedHand().Rest(2).Perform("go-away").Rest(2).Samples.Where(sample => sample.Time is < 2.5 or > 2.6)).Search);
        Assert.AreEqual(Search.Settling, Find(new GeneratedHand().Shake(40, "").Samples.Skip(20).SkipLast(20)).Search);
    }

    private static LabelSpan Labelled(IEnumerable<Sample> samples) => LabelSpan.Of(samples).Single(span => span.Label.Length > 0);

    private static (Search Search, RepetitionFinder Finder) Find(IEnumerable<Sample> motion)
    {
        var finder = new RepetitionFinder("wave", pauseSeconds: 1);
        Search last = Search.Settling;
        foreach (Sample sample in motion.TakeWhile(_ => last is Search.Settling or Search.Listening))
        {
            last = finder.Add(sample);
        }

        return (last, finder);
    }
}
