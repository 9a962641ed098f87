using System.Numerics;
using System.Text.Json;
using SailNode.Dsp;
using SailNode.Emulator;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Gestures;

[TestClass]
public sealed class BuiltInGestureTests
{
    private static readonly string[] Commands = [.. GeneratedHand.Commands];

    [TestMethod]
    public void RunPrintsEachCommandOnceWithItsCodeAndTimes()
    {
        using var scratch = new Scratch();
        IReadOnlyList<Sample> motion = EveryCommand(gap: 2);
        LabelSpan[] gestures = [.. LabelSpan.Of(motion).Where(span => span.Label.Length > 0)];

        string[] lines = Tool.Run("run", HandFiles.Write(scratch["r3.hand.csv"], motion.Select(sample => sample with { Label = "" })), "--json").Succeeded().Lines;

        Assert.HasCount(5, lines);
        foreach ((int index, JsonElement sent) in lines.Select(line => JsonDocument.Parse(line).RootElement).Index())
        {
            CollectionAssert.AreEqual(new[] { "recording", "type", "label", "code", "start", "t", "confidence" }, sent.EnumerateObject().Select(field => field.Name).ToArray());
            Assert.AreEqual($"r3 command {Commands[index]} {index + 1}", $"{sent.GetProperty("recording")} {sent.GetProperty("type")} {sent.GetProperty("label")} {sent.GetProperty("code")}");
            Assert.AreEqual(gestures[index].Start, sent.GetProperty("start").GetDouble(), 0.3);
            Assert.AreEqual(gestures[index].End + 0.15, sent.GetProperty("t").GetDouble(), 0.35);
            Assert.IsInRange(0.5, 1, sent.GetProperty("confidence").GetDouble());
        }
    }

    [TestMethod]
    public void OtherMovementGivesNoCommand() =>
        Assert.IsEmpty(HandFiles.Commands(new GeneratedHand().Rest(2).Stir(8).Rest(2).Drink().Rest(2).Walk(20).Rest(1).Drink().Samples));

    [TestMethod]
    public void CommandsHalfASecondApartAllGetThrough() => CollectionAssert.AreEqual(Commands, HandFiles.Commands(EveryCommand(gap: 0.5)));

    [TestMethod]
    [DataRow(3)]
    [DataRow(6)]
    [DataRow(10)]
    public void AShakeIsOneCommandHoweverManySwingsItHas(int swings) =>
        CollectionAssert.AreEqual(new[] { "go-away" }, HandFiles.Commands(new GeneratedHand().Rest(2).Shake(swings, "").Rest(2).Samples));

    [TestMethod]
    public void EveryMountingOfEitherHandGivesTheSameCommands()
    {
        IReadOnlyList<Sample> motion = EveryCommand(gap: 2);
        foreach (int order in Enumerable.Range(0, Mounting.Orders))
        {
            // What a sensor reads whose axes lie as the mounting's name says, on every other one a left hand.
            string name = MountingNames.NameOf(order);
            bool isLeft = order % 2 == 1;
            Vector3 Sensed(Vector3 node) => Enumerable.Range(0, 3).Aggregate(Vector3.Zero, (sensor, axis) => sensor.WithElement(name[(2 * axis) + 1] - 'x', name[2 * axis] == '-' ? -node[axis] : node[axis]));
            Vector3 mirror = isLeft ? new Vector3(-1, 1, 1) : Vector3.One;
            IEnumerable<Sample> worn = motion.Select(sample => sample with { Acceleration = Sensed(sample.Acceleration * mirror), Turn = Sensed(sample.Turn * mirror * mirror.X) });

            CollectionAssert.AreEqual(Commands, HandFiles.Commands(worn, new PlayOptions([BuiltInModels.Gesture]) { Mounting = new Mounting(MountingNames.OrderOf(name), isLeft) }), name);
        }
    }

    [TestMethod]
    public void UpNamesTheAxisThatBecomesZ()
    {
        foreach (string axis in new[] { "+x", "-x", "+y", "-y", "+z", "-z" })
        {
            Assert.EndsWith(axis, MountingNames.NameOf(MountingNames.OrderWithUp(axis)));
        }

        Assert.Contains("right-handed", Assert.Throws<InputException>(() => MountingNames.OrderOf("+x+y-z")).Message);
    }

    [TestMethod]
    public void TheDemoSaysThatItIsGeneratedAndShowsAllThreeNodes()
    {
        Tool demo = Tool.Run("demo", "--speed", "10").Succeeded();

        Assert.Contains("generated", demo.Out);
        CollectionAssert.AreEqual(Commands, demo.Lines.Where(line => line.Contains(" command ", StringComparison.Ordinal)).Select(line => line.Split(" command ")[1].Split(' ')[0]).ToArray());
        Assert.Contains("activity sitting", demo.Out);
        Assert.Contains("from waist+foot", demo.Out);
    }

    private static IReadOnlyList<Sample> EveryCommand(double gap) => Commands.Aggregate(new GeneratedHand().Rest(2), (hand, command) => hand.Perform(command).Rest(gap)).Samples;
}
