using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SailNode.Tools.Tests.NanoClr;

[TestClass]
public sealed class IlScanTests
{
    [TestMethod]
    public void TheDeviceAssembliesHoldNothingThatNanoClrLacksOrTreatsDifferently()
    {
        string folder = Path.Join(AppContext.BaseDirectory, "device");
        using var resolver = new DefaultAssemblyResolver();
        resolver.RemoveSearchDirectory(".");
        resolver.AddSearchDirectory(folder);
        ModuleDefinition[] modules = [.. Directory.GetFiles(folder, "SailNode.*.dll").Select(path => ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true }))];
        CollectionAssert.IsSubsetOf(new[] { "SailNode.Dsp.dll", "SailNode.Drivers.dll", "SailNode.Firmware.dll" }, modules.Select(module => module.Name).ToArray());

        IReadOnlyList<string> findings = IlScan.Of([.. modules.SelectMany(module => module.GetTypes())]);
        Assert.IsEmpty(findings, string.Concat(findings.Select(finding => $"\n{finding}")));
    }

    [TestMethod]
    [DataRow(nameof(Samples.ShiftOfCastUnsigned), "shr is unsigned")]
    [DataRow(nameof(Samples.ShiftOfWidenedByte), "shr is unsigned")]
    [DataRow(nameof(Samples.ShiftOfUnsignedElement), "shr is unsigned")]
    [DataRow(nameof(Samples.ShiftAfterBranch), "shr is unsigned")]
    [DataRow(nameof(Samples.ShiftInCallee), "ShiftInCallee.Shift: shr is unsigned")]
    [DataRow(nameof(Samples.RemainderOfResult), "rem is unsigned")]
    [DataRow(nameof(Samples.WideningOfCastUnsigned), "conv.i8 is unsigned")]
    [DataRow(nameof(Samples.UnsignedIntoOut), "out or ref")]
    [DataRow(nameof(Samples.Overflow), "checked")]
    [DataRow(nameof(Samples.Fraction), "floating point")]
    [DataRow(nameof(Samples.FractionInField), "floating point")]
    [DataRow(nameof(Samples.StackBuffer), "lacks localloc")]
    [DataRow(nameof(Samples.Generic), "generics")]
    [DataRow(nameof(Samples.Grid), "multi-dimensional")]
    [DataRow(nameof(Samples.EnumText), "enum's text")]
    [DataRow(nameof(Samples.Pair), "struct")]
    [DataRow(nameof(Samples.EarlyInitialiser), "may not have initialised")]
    public void ItFinds(string sample, string finding) => Assert.Contains(finding, string.Join('\n', Scan(sample)));

    [TestMethod]
    public void ItPassesTheSafeFormsOfTheSameCode() => Assert.AreEqual("", string.Join('\n', Scan(nameof(Samples.Safe))));

    [TestMethod]
    public void ItFindsCodeTooLargeForTheImageFormat()
    {
        using ModuleDefinition module = ModuleDefinition.CreateModule("Large", ModuleKind.Dll);
        var method = new MethodDefinition("Run", MethodAttributes.Static, module.TypeSystem.Void);
        var type = new TypeDefinition("", "Large", TypeAttributes.Class) { Methods = { method } };
        module.Types.Add(type);
        ILProcessor code = method.Body.GetILProcessor();
        for (int i = 0; i < 6600; i++)
        {
            code.Emit(OpCodes.Ldc_I8, 1L);
            code.Emit(OpCodes.Pop);
        }

        code.Emit(OpCodes.Ret);
        string findings = string.Join('\n', IlScan.Of([type]));
        Assert.Contains("66001 bytes of code", findings);
        Assert.Contains("Large.Run: more than", findings);
    }

    private static IReadOnlyList<string> Scan(string sample)
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(typeof(Samples).Assembly.Location);
        return IlScan.Of([module.GetType($"{typeof(Samples).FullName}/{sample}")]);
    }
}
