using SailNode.Dsp;
using SailNode.Firmware.Gestures;

namespace SailNode.Tests.Gestures;

[TestClass]
public class CommandContextTests
{
    private const int Nat = Network.OneNat;

    [TestMethod]
    public void WithoutAUsageLogTheEvidenceDecides()
    {
        var context = new CommandContext(2, new byte[0]);
        Assert.AreEqual(0, context.Choose(new[] { 9 * Nat, 0 }));
        Assert.AreEqual(0, context.Choose(new[] { (5 * Nat) + 1, 5 * Nat }));
    }

    [TestMethod]
    public void ContextDecidesACloseCall()
    {
        CommandContext context = Alternating();
        context.Choose(new[] { 20 * Nat, 0 });
        Assert.AreEqual(1, context.Choose(new[] { 6 * Nat, 4 * Nat }));
        Assert.AreEqual(0, context.Choose(new[] { 4 * Nat, 6 * Nat }));
    }

    [TestMethod]
    public void ContextNeverOutvotesClearEvidence()
    {
        CommandContext context = Alternating();
        for (int repeat = 0; repeat < 20; repeat++)
        {
            Assert.AreEqual(0, context.Choose(new[] { Nat + CommandContext.MaxCost + 1, Nat }));
        }
    }

    [TestMethod]
    public void ConfidenceIsTheChoicesProbability()
    {
        var context = new CommandContext(2, new byte[0]);
        context.Choose(new[] { 20 * Nat, 20 * Nat });
        Assert.AreEqual(50, context.Confidence);
        context.Choose(new[] { Nat, -20 * Nat });
        Assert.AreEqual(72, context.Confidence);
        context.Choose(new[] { 20 * Nat, 0 });
        Assert.AreEqual(100, context.Confidence);
    }

    private static CommandContext Alternating() => new(2, new byte[] { CommandContext.MaxCost, 0, 0, CommandContext.MaxCost });
}
