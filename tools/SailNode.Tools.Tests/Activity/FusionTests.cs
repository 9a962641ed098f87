using SailNode.Emulator.Demo;
using SailNode.Emulator.Fusion;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Activity;

/// <summary>What two nodes sent during the generated scene, delivered over links with faults.</summary>
[TestClass]
public class FusionTests
{
    private static readonly FusionNode Belt = new("belt", NodeRole.Waist), Shoe = new("shoe", NodeRole.Foot);
    private static readonly Message[] Sent = [.. Record(Belt, GeneratedWearer.Scene().Waist), .. Record(Shoe, GeneratedWearer.Scene().Foot)];

    [TestMethod]
    public void RunFusesTheTwoNodes()
    {
        List<RecognisedEvent> events = Player.EventsOf(GeneratedWearer.Scene().ToRecording("scene"), Timeline.BuiltIn);

        Assert.AreEqual(Timeline.OfTheScene, events.Labels());
        Assert.IsTrue(events.All(state => state.From == "waist+foot"));
    }

    [TestMethod]
    public void EachNodeSendsUnderTwentyBytesOfSummaryASecond()
    {
        foreach (IGrouping<FusionNode, Message> sent in Sent.GroupBy(message => message.Node))
        {
            Assert.IsInRange(10, 20, sent.Sum(message => message.Summary?.Length ?? 0) / sent.Max(message => message.Time));
        }
    }

    [TestMethod]
    [DataRow(1, 1.0)]
    [DataRow(2, 1.0)]
    [DataRow(3, 0.1)]
    public void DifferentDriftingClocksDelaysRepeatsAndLossLeaveTheStatesAlone(int seed, double slowness)
    {
        var random = new Random(seed);
        IEnumerable<Message> delivered = Sent
            .Where(message => message.Summary is null || message.Time < 1 || random.NextDouble() > 0.15)
            .SelectMany(message => Enumerable.Repeat(message, message.Summary is not null && random.NextDouble() < 0.1 ? 2 : 1))
            .Select(message => message with
            {
                Time = message.Node == Shoe ? 5000 + (message.Time * 1.03) : message.Time,
                Arrival = 77 + ((message.Arrival + (0.3 * Math.Pow(random.NextDouble(), 3))) * slowness),
            });

        List<RecognisedEvent> events = Fuse(delivered), perfect = Fuse(Sent);

        Assert.AreEqual(Timeline.OfTheScene, events.Labels());
        Assert.IsTrue(events.All(state => state.From == "waist+foot"));
        events.Zip(perfect).Where(pair => !pair.First.Label.Contains("-to-")).ToList().ForEach(pair => Assert.AreEqual(pair.Second.Start, pair.First.Start, 1.1, pair.First.Label));
    }

    [TestMethod]
    public void TheWaistCarriesOnAloneAndSaysSoUntilTheFootIsBack()
    {
        List<RecognisedEvent> events = Fuse(Sent.Where(message => message.Node == Belt || message.Time is < 13 or > 33));

        Assert.AreEqual(Timeline.OfTheScene, WithoutRepeats(events).Labels());
        Assert.IsTrue(events.All(state => state.From == (state.Time is > 17 and < 33 ? "waist" : "waist+foot")));
    }

    [TestMethod]
    public void AFootThatFallsSilentIsAnnouncedEvenIfNothingElseChanges()
    {
        var wearer = new GeneratedWearer((ActivityState.Standing, 15));

        List<RecognisedEvent> events = Fuse([.. Record(Belt, wearer.Waist), .. Record(Shoe, wearer.Foot).Where(message => message.Time < 5)]);

        Assert.AreEqual("standing waist+foot, standing waist", string.Join(", ", events.Select(state => $"{state.Label} {state.From}")));
    }

    [TestMethod]
    [DataRow(15, 24)]
    [DataRow(19, 99)]
    public void TheWaistsOwnEventsBridgeAnOutageOfItsSummaries(int from, int until) => Assert.AreEqual(
        Timeline.OfTheScene,
        WithoutRepeats(Fuse(Sent.Where(message => message.Node == Shoe || message.Summary is null || message.Time < from || message.Time > until))).Labels());

    [TestMethod]
    public void AHubStartedLateTakesThePostureFromTheWaist() =>
        Assert.AreEqual("sitting sit-to-stand standing stand-to-lie lying", Fuse(Sent.Where(message => message.Time > 23)).Labels());

    [TestMethod]
    public void ARestartedWaistBeginsAfresh()
    {
        double end = Sent.Max(message => message.Arrival) + 3;

        Assert.AreEqual($"{Timeline.OfTheScene} none {Timeline.OfTheScene}", Fuse([.. Sent, .. Sent.Select(message => message with { Arrival = message.Arrival + end })]).Labels());
    }

    [TestMethod]
    public void AFootLeftOnAShelfDoesNotHideAWalk() => Assert.AreEqual(
        Timeline.OfTheScene,
        Fuse([.. Sent.Where(message => message.Node == Belt), .. Record(Shoe, new GeneratedWearer((ActivityState.Standing, 45)).Foot)]).Labels());

    [TestMethod]
    public void RandomSummariesNeverGiveAnImpossibleSequence()
    {
        var random = new Random(1);
        var messages = new List<Message>();
        for (double time = 0; time < 1500; time += random.Next(40) == 0 ? 6 : 0.25)
        {
            var summary = new byte[random.Next(20) == 0 ? random.Next(30) : ActivityWindow.SummaryBytes];
            random.NextBytes(summary);
            if (summary.Length > 0)
            {
                summary[0] &= 0x17;
            }

            messages.Add(new Message(random.Next(2) == 0 ? Belt : Shoe, time, time, summary, null));
        }

        Assert.Contains("-to-", Fuse(messages).Labels());
    }

    private static List<RecognisedEvent> WithoutRepeats(List<RecognisedEvent> events) => [.. events.Where((state, i) => i == 0 || events[i - 1].Label != state.Label)];

    private static List<RecognisedEvent> Fuse(IEnumerable<Message> messages)
    {
        var events = new List<RecognisedEvent>();
        var fuser = new Fuser((_, state) => events.Add(state));
        foreach (Message message in messages.OrderBy(message => message.Arrival))
        {
            if (message.Event is null)
            {
                fuser.AddSummary(message.Node, ModelKind.Activity, message.Summary, message.Time, message.Arrival);
            }
            else
            {
                fuser.AddEvent(message.Node, message.Event, message.Arrival);
            }
        }

        fuser.Finish();
        return events;
    }

    private static List<Message> Record(FusionNode node, IEnumerable<Sample> samples)
    {
        var recorder = new Recorder(node);
        using var player = new TrackPlayer(new Track(node.Name, node.Role, () => samples), node.Role, Timeline.BuiltIn, recorder);
        while (player.TryStep())
        {
        }

        return recorder.Messages;
    }

    private sealed record Message(FusionNode Node, double Time, double Arrival, byte[]? Summary, RecognisedEvent? Event);

    private sealed class Recorder(FusionNode node) : IPlayObserver
    {
        public List<Message> Messages { get; } = [];

        public void OnEvent(RecognisedEvent recognised) => Messages.Add(new Message(node, recognised.Time, recognised.Time, null, recognised));

        public void OnSummary(ModelKind kind, ReadOnlySpan<byte> summary, double time) => Messages.Add(new Message(node, time, time, summary.ToArray(), null));
    }
}
