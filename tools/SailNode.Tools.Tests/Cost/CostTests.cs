using System.Reflection;
using System.Text.Json;
using Mono.Cecil;
using SailNode.Dsp;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Demo;
using SailNode.Firmware.Models;
using SailNode.Tools.Tests.Gestures;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Cost;

[TestClass]
public sealed class CostTests
{
    [TestMethod]
    public void TheCounterCountsExactlyWhatRuns()
    {
        var context = new CountingContext();
        long Read(string name) => (long)context.Twin(typeof(IlCounter)).GetProperty(name, BindingFlags.NonPublic | BindingFlags.Static)!.GetValue(null)!;
        long Spent(string name, Action action)
        {
            long before = Read(name);
            action();
            return Read(name) - before;
        }

        using var module = ModuleDefinition.ReadModule(Path.Join(AppContext.BaseDirectory, "device", "SailNode.Dsp.dll"));
        int instructions = module.GetType(typeof(IntMath).FullName).Methods.Single(method => method.Name == nameof(IntMath.Abs)).Body.Instructions.Count;
        var abs = context.Twin(typeof(IntMath)).GetMethod(nameof(IntMath.Abs))!.CreateDelegate<Func<int, int>>();

        // Load, load, branch; then load and return, with a negation between them for a negative value.
        Assert.AreEqual(8, instructions);
        Assert.AreEqual(5, Spent("Total", () => abs(3)));
        Assert.AreEqual(6, Spent("Total", () => abs(-3)));
        Assert.AreEqual(2, Spent("Allocations", () => Activator.CreateInstance(context.Twin(typeof(Mounting)), 0, false)));
    }

    [TestMethod]
    public void HeapIsCountedInTwelveByteBlocks() =>
        Assert.AreEqual(36 + 36, DeviceHeap.BytesByType(new Label(1, "seven!!"))[nameof(Label)] - DeviceHeap.BytesByType(new object()).GetValueOrDefault(nameof(Label)));

    [TestMethod]
    public void TheBuiltInGestureModelKeepsToAFingerNodesBudget()
    {
        using var scratch = new Scratch();
        JsonElement Cost(string name, GeneratedHand hand) => JsonDocument.Parse(Tool.Run("cost", HandFiles.Write(scratch[name], hand.Samples), "--json").Succeeded().Out).RootElement;

        JsonElement still = Cost("still.csv", new GeneratedHand().Rest(20));
        JsonElement busy = Cost("busy.csv", HandFiles.Repeating(2, seed: 1, [.. GeneratedHand.Commands.Select(command => (command, ""))]));

        Assert.AreEqual(0, still.GetProperty("awake_share").GetDouble());
        Assert.IsInRange(20_000, 60_000, still.GetProperty("il_per_second_mean").GetDouble());
        Assert.IsInRange(0.2, 0.6, busy.GetProperty("awake_share").GetDouble());
        Assert.IsInRange(150_000, 400_000, busy.GetProperty("il_per_second_peak").GetDouble());
        Assert.IsInRange(10_000, 32_768, busy.GetProperty("heap_bytes").GetInt32());
        Assert.AreEqual(0, busy.GetProperty("allocations").GetInt32());
    }
}
