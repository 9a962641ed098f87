using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace SailNode.Emulator.Cost;

/// <summary>Makes an assembly count the IL instructions that it executes, and its allocations.</summary>
internal static class IlWeaver
{
    /// <param name="path">The assembly.</param>
    /// <param name="methods">Gains the name of each method, at the number under which it counts.</param>
    public static MemoryStream Weave(string path, ICollection<string> methods)
    {
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = new DeviceResolver(Path.GetDirectoryName(path)!) });
        var emulator = AssemblyNameReference.Parse(typeof(IlCounter).Assembly.FullName);
        module.AssemblyReferences.Add(emulator);
        var counter = new TypeReference(typeof(IlCounter).Namespace, nameof(IlCounter), module, emulator);
        var allocate = new MethodReference(nameof(IlCounter.Allocate), module.TypeSystem.Void, counter);
        var execute = new MethodReference(nameof(IlCounter.Execute), module.TypeSystem.Void, counter)
        {
            Parameters = { new ParameterDefinition(module.TypeSystem.Int32), new ParameterDefinition(module.TypeSystem.Int32) },
        };
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            WeaveBody(method.Body, methods.Count, execute, allocate);
            methods.Add($"{method.DeclaringType.Name}.{method.Name}");
        }

        var woven = new MemoryStream();
        module.Write(woven);
        woven.Position = 0;
        return woven;
    }

    private static void WeaveBody(MethodBody body, int number, MethodReference execute, MethodReference allocate)
    {
        body.SimplifyMacros();
        List<Instruction[]> blocks = BasicBlocks(body);
        ILProcessor il = body.GetILProcessor();
        foreach (Instruction allocation in body.Instructions.Where(Allocates).ToList())
        {
            il.InsertAfter(allocation, il.Create(OpCodes.Call, allocate));
        }

        foreach (Instruction[] block in blocks)
        {
            // Jumps and handlers point at the block's first instruction, so that one becomes the start of the count.
            Instruction first = block[0], moved = il.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand, first.OpCode, first.Operand) = (first.OpCode, first.Operand, OpCodes.Ldc_I4, number);
            il.InsertAfter(first, moved);
            il.InsertAfter(first, il.Create(OpCodes.Call, execute));
            il.InsertAfter(first, il.Create(OpCodes.Ldc_I4, block.Length));
        }
    }

    private static List<Instruction[]> BasicBlocks(MethodBody body)
    {
        HashSet<Instruction> starts =
        [
            .. body.Instructions.SelectMany(instruction => instruction.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] }),
            .. body.Instructions.Where(instruction => instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
                .Select(instruction => instruction.Next),
        ];
        int block = 0;
        return [.. body.Instructions.GroupBy(instruction => starts.Contains(instruction) ? ++block : block).Select(group => group.ToArray())];
    }

    // On nanoCLR a string literal takes a heap block each time it is loaded, and so does whatever text mscorlib makes.
    private static bool Allocates(Instruction instruction) =>
        instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr
        || (instruction.Operand is MethodReference { DeclaringType.Scope.Name: "mscorlib", ReturnType: var result } && (result.IsArray || result.MetadataType == MetadataType.String));

    // Cecil resolves the enum types of constants when it writes a module.
    private sealed class DeviceResolver : DefaultAssemblyResolver
    {
        public DeviceResolver(string folder) => AddSearchDirectory(folder);
    }
}
