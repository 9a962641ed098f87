using System.Net;
using System.Net.Sockets;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Teaching;

[TestClass]
public sealed class RecordAndTeachTests
{
    [TestMethod]
    public async Task RecordSavesTheStreamUnderItsLabelWhichStaysText()
    {
        using var scratch = new Scratch();
        Sample[] samples = await RecordAsync(scratch, "out.csv", "--label", "=1+1", "--seconds", "6");
        Assert.AreEqual(6, samples[^1].Time, 0.5);
        Assert.AreEqual("=1+1", Assert.ContainsSingle(samples.Select(sample => sample.Label).Distinct()));
        Assert.AreEqual(500, samples.Max(sample => sample.Turn.Z), 50);
        Assert.EndsWith(",'=1+1", File.ReadLines(scratch["out.csv"]).Last());
    }

    [TestMethod]
    public async Task RecordLabelsEachRepetitionThatItPromptsFor()
    {
        using var scratch = new Scratch();
        LabelSpan[] spans = [.. LabelSpan.Of(await RecordAsync(scratch, "out.csv.gz", "--gesture", "a,\"b\"", "--times", "2")).Where(span => span.Label.Length > 0)];
        Assert.HasCount(2, spans);
        Assert.IsTrue(spans.All(span => span.Label == "a,\"b\"" && span.End - span.Start is > 1.2 and < 2), string.Join(", ", spans));
    }

    [TestMethod]
    public async Task AWaistAndAFootGiveOneRecordingOnOneClock()
    {
        using var scratch = new Scratch();
        IPEndPoint address = FreeAddress();
        var wearer = new GeneratedWearer((ActivityState.Standing, 3), (ActivityState.Walking, 3));
        using var switchOff = new CancellationTokenSource();
        using var body = new Barrier(2);

        // The barrier keeps the two in step, however busy the machine is.
        EmulatedNode Wear(string name, NodeRole role, IReadOnlyList<Sample> motion, int headStart) => new(
            Pair(scratch, name, role),
            Enumerable.InfiniteSequence(0, 1).Select(tick =>
            {
                if (tick - headStart > 200 && (tick - headStart) % 4 == 0)
                {
                    body.SignalAndWait(switchOff.Token);
                }

                return motion[Math.Max(0, tick - headStart) % motion.Count] with { Time = tick / 100.0 };
            }),
            new Destination(address),
            new EmulationOptions { Speed = 10, Models = [] });
        using EmulatedNode belt = Wear("belt", NodeRole.Waist, wearer.Waist, 0), shoe = Wear("shoe", NodeRole.Foot, wearer.Foot, 170);
        Task worn = Task.WhenAll(belt.RunAsync(switchOff.Token), shoe.RunAsync(switchOff.Token));
        Tool tool = Tool.Run("record", "belt", "shoe", "--home", scratch.Folder, "--udp", $"{address}", "-o", scratch["day.csv"], "--label", "walking", "--seconds", "12");
        await switchOff.CancelAsync();
        await worn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        Assert.HasCount(2, tool.Succeeded().Lines);
        Recording day = Assert.ContainsSingle(RecordingFinder.Find([scratch["day.waist.csv"], scratch["day.foot.csv"]], new ReadOptions()));
        Sample[] waist = [.. day.Tracks[0].Read()], foot = [.. day.Tracks[1].Read()];
        Assert.AreEqual(12, waist[^1].Time, 0.5);
        Assert.AreEqual(12, foot[^1].Time, 0.5);
        Assert.AreEqual("walking", Assert.ContainsSingle(waist.Concat(foot).Select(sample => sample.Label).Distinct()));
        Assert.IsGreaterThan(2 * waist.Max(sample => sample.Turn.Length()), foot.Max(sample => sample.Turn.Length()));
        static bool Moves(Sample sample) => sample.Turn.Length() > 5;
        Assert.IsGreaterThan(0.85, waist.Join(foot, sample => Math.Round(sample.Time, 2), sample => Math.Round(sample.Time, 2), (above, below) => Moves(above) == Moves(below) ? 1 : 0).Average());
    }

    [TestMethod]
    public void NodesThatCannotMakeOneRecordingAreRefusedAndLeaveNoFile()
    {
        using var scratch = new Scratch();
        Pair(scratch, "belt", NodeRole.Waist);
        Pair(scratch, "sash", NodeRole.Waist);
        Pair(scratch, "shoe", NodeRole.Foot);
        File.WriteAllText(scratch["old.foot.csv.gz"], "");
        Tool Record(string name, params string[] arguments) => Tool.Run(["record", "belt", .. arguments, "-o", scratch[name], "--home", scratch.Folder, "--udp", "127.0.0.1:0"]);
        Record("day.csv", "boot").FailedWith("no node named \"boot\"");
        Record("day.csv", "belt").FailedWith("named twice");
        Record("day.csv", "sash").FailedWith("belt and sash", "waist");
        Record("day.csv", "shoe", "--gesture", "wave").FailedWith("one node");
        Record("day.waist.csv", "shoe").FailedWith("NAME.csv");
        Record("old.csv.gz", "shoe").FailedWith("old.foot.csv.gz", "exists");
        Record("no/day", "shoe").FailedWith("folder does not exist");
        Assert.ContainsSingle(Directory.GetFiles(scratch.Folder, "*.csv*"));
    }

    [TestMethod]
    public void WhatCannotWorkIsRefusedBeforeTheWearerMoves()
    {
        using var scratch = new Scratch();
        Pair(scratch, "ring", NodeRole.Finger);
        Pair(scratch, "belt", NodeRole.Waist);
        Tool Run(params string[] arguments) => Tool.Run([.. arguments, "--home", scratch.Folder, "--udp", "127.0.0.1:0"]);
        Run("teach", "other", "wave").FailedWith("no node named");
        Run("teach", "belt", "wave").FailedWith("only a finger or wrist node");
        Run("teach", "ring", "wave", "wave").FailedWith("named twice");
        Run("teach", "ring", "wave", "--times", "1").FailedWith("2 to 20 times");
        Run("teach", "ring", "wave", "--forgot").FailedWith("--forgot");
        Run(["teach", "ring", .. Enumerable.Range(0, 17).Select(number => $"g{number}")]).FailedWith("at most 16");
        Run("record", "ring", "-o", scratch["hub.db"]).FailedWith("exists");
        Run("record", "ring", "-o", scratch["no/out.csv"]).FailedWith("folder does not exist");

        using var site = new Site();
        Tool.Run("teach", "ring", "wave", "--home", site.Home).FailedWith("teach from its page");
    }

    [TestMethod]
    public void ALaterLessonGivesNoNewGestureACodeThatMeantSomethingElse() => CollectionAssert.AreEquivalent(
        new Dictionary<string, int> { ["wave"] = 7, ["go-away"] = 2, ["push"] = 9 },
        Lesson.CodesFor(["wave", "go-away", "push"], [(7, "wave"), (8, "dropped")]));

    private static NodeFile Pair(Scratch scratch, string name, NodeRole role)
    {
        using var store = new HubStore(scratch.Folder, create: true);
        NodeFile file = NodeFile.Create(name, role);
        store.Pair(file);
        return file;
    }

    private static IPEndPoint FreeAddress()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return (IPEndPoint)socket.Client.LocalEndPoint!;
    }

    /// <summary>From a hand that shakes every few seconds, prompted or not.</summary>
    private static async Task<Sample[]> RecordAsync(Scratch scratch, string name, params string[] options)
    {
        IPEndPoint address = FreeAddress();
        IEnumerable<Sample> motion = Enumerable.InfiniteSequence(1, 1).SelectMany(seed => new GeneratedHand(seed).Rest(4).Perform("go-away").Samples)
            .Select((sample, tick) => sample with { Time = tick / 100.0 });
        using var node = new EmulatedNode(Pair(scratch, "ring", NodeRole.Finger), motion, new Destination(address), new EmulationOptions { Speed = 15, Models = [] });
        using var switchOff = new CancellationTokenSource();
        Task worn = node.RunAsync(switchOff.Token);
        Tool tool = Tool.Run(["record", "ring", "--home", scratch.Folder, "--udp", $"{address}", "-o", scratch[name], .. options]);
        await switchOff.CancelAsync();
        await worn.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.Contains("Saved", tool.Succeeded().Out);
        return [.. RecordingFinder.Find([scratch[name]], new ReadOptions())[0].Tracks[0].Read()];
    }
}
