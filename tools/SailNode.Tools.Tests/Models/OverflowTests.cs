using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using SailNode.Dsp;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Models;

/// <summary>Runs the recognisers with every addition, subtraction and multiplication rewritten to throw on overflow.</summary>
[TestClass]
public sealed class OverflowTests
{
    private static readonly CheckingContext Checking = new();

    [TestMethod]
    [DataRow("gesture")]
    [DataRow("activity")]
    [DataRow("fall")]
    [DataRow("hand")]
    public void FullScaleInputOverflowsNothing(string task) => Assert.IsGreaterThan(0, Checking.Call<Func<string, int>>(nameof(FeedFullScale))(task));

    [TestMethod]
    public void TheRewrittenCodeDoesThrow() => Assert.Throws<OverflowException>(Checking.Call<Action>(nameof(FeedBeyondFullScale)));

    /// <returns>The samples during which the recogniser was awake.</returns>
    private static int FeedFullScale(string task)
    {
        ModelFile model = BuiltInModels.Find(task)!;
        var node = new RecogniserSet([model.Bytes], new RecognitionContext(model.UsualRole, new CheckingSink()), new RecogniserFactory());
        IEnumerable<Sample> opening = task == "gesture" ? new GeneratedHand().Rest(2).Shake(3, "").Samples.SkipLast(50) : new GeneratedFall().Samples().SkipLast(450);
        var random = new Random(1);
        int awake = 0;
        foreach (int hold in new[] { 1, 5, 10, 25, 100, 800 })
        {
            // Real movement first, to wake every stage; then each axis jumps between its limits.
            opening.ToList().ForEach(sample => sample.FeedTo(node));
            int[] signs = [];
            for (int at = 0; at < 8000; at++)
            {
                signs = at % hold == 0 ? random.GetItems<int>([-1, 1, -1, 1, 0], 6) : signs;
                node.Add(signs[0] * Units.MaxAcceleration, signs[1] * Units.MaxAcceleration, signs[2] * Units.MaxAcceleration, signs[3] * Units.MaxTurnRate, signs[4] * Units.MaxTurnRate, signs[5] * Units.MaxTurnRate);
                awake += node.IsAwake ? 1 : 0;
            }
        }

        return awake;
    }

    private static void FeedBeyondFullScale()
    {
        var history = new Firmware.Gestures.MotionHistory(keepsPose: true);
        history.Add(new int[6]);
        history.Add([0, 0, 0, int.MaxValue, 0, 0]);
    }

    private sealed class CheckingSink : IRecognitionSink
    {
        public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count) => Assert.IsInRange(0, 100, confidence);

        public void Summarise(ModelKind kind, byte[] summary, int length) => Assert.IsInRange(1, summary.Length, length);
    }

    private sealed class CheckingContext : AssemblyLoadContext
    {
        private static readonly Dictionary<OpCode, OpCode> Checked = new() { [OpCodes.Add] = OpCodes.Add_Ovf, [OpCodes.Sub] = OpCodes.Sub_Ovf, [OpCodes.Mul] = OpCodes.Mul_Ovf };
        private readonly Lock _loading = new();

        public T Call<T>(string method)
            where T : Delegate =>
            LoadFromAssemblyName(typeof(OverflowTests).Assembly.GetName()).GetType(typeof(OverflowTests).FullName!)!.GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.CreateDelegate<T>();

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string path = Path.Join(AppContext.BaseDirectory, $"{assemblyName.Name}.dll");
            lock (_loading)
            {
                return Assemblies.FirstOrDefault(loaded => loaded.GetName().Name == assemblyName.Name) ?? assemblyName.Name switch
                {
                    "SailNode.Dsp" or "SailNode.Firmware" => LoadChecked(path),
                    { } name when name.StartsWith("SailNode", StringComparison.Ordinal) => LoadFromAssemblyPath(path),
                    _ => null,
                };
            }
        }

        private Assembly LoadChecked(string path)
        {
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(AppContext.BaseDirectory);
            using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
            foreach (Instruction instruction in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).SelectMany(method => method.Body.Instructions))
            {
                instruction.OpCode = Checked.GetValueOrDefault(instruction.OpCode, instruction.OpCode);
            }

            using var rewritten = new MemoryStream();
            module.Write(rewritten);
            rewritten.Position = 0;
            return LoadFromStream(rewritten);
        }
    }
}
