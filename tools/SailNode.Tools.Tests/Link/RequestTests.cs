using System.Numerics;
using CsCheck;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class RequestTests
{
    private static readonly byte[] OldModel = BuiltInModels.Find("fall")!.Bytes;

    // The same model, with another code for its first label.
    private static readonly byte[] NewModel = Changed(OldModel, ModelReader.HeaderBytes + 1, 99);

    [TestMethod]
    public void ANodeStreamsItsSamplesOnlyWhileItIsAsked()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Restart(Poses.Of(60, time => (new Vector3((float)Math.Sin(time), -15, 1), new Vector3(100, 0, -1500))));
        site.Run(1000);
        using Subscription<Sample[]> stream = site.Hub.Stream(node.Name, muteCommands: true);
        site.Run(8000);
        node.Link.Raise(EventType.Command, new Label(1, "muted"), 0, 90, 0);
        node.Link.Raise(EventType.Fall, new Label(1, "heard"), 0, 90, 0);
        site.Run(100);
        Sample[] samples = [.. stream.ReadWaiting().SelectMany(block => block)];
        Assert.IsInRange(750, 810, samples.Length);
        Assert.AreEqual((samples.Length - 1) / 100.0, samples[^1].Time - samples[0].Time, 1e-6);
        Assert.IsTrue(samples.All(sample => Math.Abs(sample.Acceleration.Y + 15) < 0.02 && Vector3.Distance(sample.Turn, new(100, 0, -1500)) < 2));
        Assert.AreEqual(1, samples.Max(sample => sample.Acceleration.X), 0.02);
        CollectionAssert.AreEqual(new[] { "heard" }, site.Labels);

        node.Air.DelayToNode = null;
        site.Run(5500);
        node.Air.FromNode.Clear();
        site.Run(1000);
        Assert.DoesNotContain(PacketType.Samples, node.Air.FromNode.Select(Packet.TypeOf));
    }

    [TestMethod]
    public void ASelfTestIsAnsweredThroughLossAndFailsWithoutTheNode()
    {
        using var site = new Site();
        TestNode node = site.Add();
        node.Restart(Poses.Still(60));
        site.Run(1000);
        node.Air.Trouble = 0.3;
        site.Hub.Store.RequestSelfTest(node.Name);
        site.RunUntil(() => site.Labels.Contains("done"));
        Assert.MatchesRegex("^MPU-6050 at (99|100).*12345 bytes free", site.Shown[^1].Event.Detail);

        node.Air.IsUp = false;
        site.Hub.Store.RequestSelfTest(node.Name);
        site.RunUntil(() => site.Labels.Contains("failed"));
    }

    [TestMethod]
    public void ANodeThatCannotReadItsFallModelRefusesAnotherKindRatherThanLoseIt()
    {
        using var site = new Site();
        var storage = new FailingStorage(new() { [ModelFiles.NameOf((int)ModelKind.Fall)] = OldModel });
        TestNode node = site.Add("belt", NodeRole.Waist, storage);
        node.Restart(Poses.Still(60));
        site.Run(500);
        storage.CanRead = false;
        Task sending = site.Hub.SendModelAsync(node.Name, BuiltInModels.Find("activity")!.Bytes);
        site.RunUntil(() => sending.IsCompleted);
        Assert.Contains("could not read its other models", sending.Exception?.Message ?? "");
    }

    [TestMethod]
    public async Task AModelSentThroughLossAndARestartIsUsedAtOnce()
    {
        using var site = new Site();
        TestNode node = site.Add("belt", NodeRole.Waist);
        IEnumerable<Sample> motion = Poses.Still(30).Concat(new GeneratedFall().Samples().Select(sample => sample with { Time = sample.Time + 30 }));
        node.Restart(motion);
        node.Air.Trouble = 0.3;
        double share = 0;
        Task sending = site.Hub.SendModelAsync(node.Name, OldModel, arrived => share = arrived);
        site.RunUntil(() => share > 0);
        node.Restart(motion);
        site.RunUntil(() => sending.IsCompleted, 30_000);
        await sending;
        site.RunUntil(() => site.Hub.Store.Alarms().Count > 0);
        Assert.AreEqual(ChecksumOf(OldModel), site.Hub.Nodes[0].Report!.Models[ModelKind.Fall]);
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(1, true)]
    [DataRow(2, true)]
    [DataRow(3, true)]
    public void APowerFailureDuringTheSwapLeavesOneWholeModel(int changes, bool hasNewModel)
    {
        using var site = new Site();
        var storage = new FailingStorage(new() { [ModelFiles.NameOf((int)ModelKind.Fall)] = OldModel });
        TestNode node = site.Add("belt", NodeRole.Waist, storage);
        node.Restart(Poses.Still(60));
        storage.ChangesLeft = changes;
        Task sending = site.Hub.SendModelAsync(node.Name, NewModel);
        site.RunUntil(() => sending.IsCompleted);
        Assert.AreEqual(hasNewModel, sending.IsCompletedSuccessfully);

        storage.ChangesLeft = int.MaxValue;
        Assert.AreEqual(ChecksumOf(hasNewModel ? NewModel : OldModel), ModelAfterRestart(site, node));
    }

    [TestMethod]
    [DataRow("checksum")]
    [DataRow("do not fit")]
    [DataRow("no recogniser")]
    [DataRow("too large")]
    [DataRow("does not answer")]
    public async Task AFailedTransferNamesItsCauseAndLeavesTheOldModel(string cause)
    {
        using var site = new Site();
        TestNode node = site.Add("belt", NodeRole.Waist, new EmulatedStorage(new() { [ModelFiles.NameOf((int)ModelKind.Fall)] = OldModel }));
        node.Restart(Poses.Still(60));
        site.Run(300);
        node.Air.IsUp = cause != "does not answer";
        Task sending = site.Hub.SendModelAsync(node.Name, cause switch
        {
            "checksum" => [.. NewModel[..^1], (byte)~NewModel[^1]],
            "do not fit" => Changed(NewModel, ModelReader.HeaderBytes, 255),
            "no recogniser" => Changed(NewModel, 5, 77),
            "too large" => new byte[1 << 20],
            _ => NewModel,
        });
        site.RunUntil(() => sending.IsCompleted);
        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => sending)).Message);
        node.Air.IsUp = true;
        Assert.AreEqual(ChecksumOf(OldModel), ModelAfterRestart(site, node));
    }

    [TestMethod]
    public void AModelOfArbitraryBytesIsRefusedOrRunsWithoutHarm()
    {
        byte[][] models = [.. Enum.GetValues<NodeRole>().SelectMany(BuiltInModels.For).DistinctBy(model => model.Kind).Select(model => model.Bytes)];
        var sink = new ScriptedNode(NodeFile.Unpaired, new(new EmulatedStorage([]), new DesktopCryptography()), new ManualTime()).Link;
        Sample[] motion = [.. new GeneratedFall().Samples().Skip(800).Take(100)];
        Gen<byte[]> damaged = Gen.Select(Gen.Int[0, models.Length - 1].Select(i => models[i]), Gen.Select(Gen.OneOf(Gen.Int[5, 200], Gen.Int[5, 1 << 20]), Gen.Byte).Array[1, 3], (model, changes) =>
            changes.Aggregate(model, (bytes, change) => Changed(bytes, change.Item1 % bytes.Length, change.Item2)));
        Gen<byte[]> random = Gen.Select(Gen.Byte[0, 6], Gen.OneOf(Gen.Byte, Gen.Byte[0, 3]).Array[0, 300], (kind, body) =>
            Changed([.. OldModel[..6], .. BitConverter.GetBytes(body.Length + 14), .. body, 0, 0, 0, 0], 5, kind));
        int accepted = 0, refused = 0;
        Seeded.Check(Gen.OneOf(damaged, random, Gen.Byte.Array[0, 40]), 1000, bytes =>
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                var recognisers = new RecogniserSet([bytes], new RecognitionContext(NodeRole.Waist, sink), new RecogniserFactory());
                Array.ForEach(motion, sample => sample.FeedTo(recognisers));
                accepted++;
            }
            catch (ModelException)
            {
                refused++;
            }

            Assert.IsLessThan(1 << 20, GC.GetAllocatedBytesForCurrentThread() - allocated);
        });
        Assert.IsGreaterThan(20, Math.Min(accepted, refused));
    }

    private static int ModelAfterRestart(Site site, TestNode node)
    {
        node.Restart(Poses.Still(5));
        site.Run(1000);
        Assert.AreEqual(NodeCondition.None, site.Hub.Nodes[0].Condition);
        Assert.AreEqual(TimeSpan.Zero, site.Hub.Nodes[0].Report!.Uptime);
        return site.Hub.Nodes[0].Report!.Models[ModelKind.Fall];
    }

    private static int ChecksumOf(byte[] model) => Bytes.Int32At(model, model.Length - ModelReader.ChecksumBytes);

    private static byte[] Changed(byte[] model, int at, byte value)
    {
        byte[] changed = [.. model];
        changed[at] = value;
        SafeFiles.Seal(changed);
        return changed;
    }
}
