using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SailNode.Tools.Tests.NanoClr;

/// <summary>
/// Finds IL that nanoCLR lacks or treats differently from the desktop, and floating point. The rules follow
/// nf-interpreter's Interpreter.cpp, CLR_RT_HeapBlock.cpp and nanoCLR_Types.h.
/// </summary>
internal static class IlScan
{
    private const int MaxCount = byte.MaxValue;
    private const int MaxMethodBytes = short.MaxValue;
    private const int MaxAssemblyBytes = ushort.MaxValue;

    private static readonly HashSet<Code> Missing =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp,
        Code.Localloc, Code.Mkrefany, Code.Readonly, Code.Refanytype, Code.Refanyval,
    ];

    /// <summary>One line for each finding: where, what and the remedy.</summary>
    public static IReadOnlyList<string> Of(IReadOnlyList<TypeDefinition> types)
    {
        MethodDefinition[] methods = [.. types.SelectMany(type => type.Methods)];
        return
        [
            .. types.SelectMany(type => InType(type).Select(finding => $"{type.FullName}: {finding}"))
                .Concat(methods.SelectMany(method => InMethod(method).Select(finding => $"{NameOf(method)}: {finding}")))
                .Concat(methods.GroupBy(method => method.Module).SelectMany(InAssembly))
                .Concat(UnsignedFlow.Findings(methods))
                .Concat(methods.Where(method => method.IsConstructor && method.IsStatic).SelectMany(InStaticInitialiser))
                .Distinct(),
        ];
    }

    public static string NameOf(MemberReference member) => $"{member.DeclaringType.FullName}.{member.Name}";

    private static IEnumerable<string> InAssembly(IGrouping<ModuleDefinition, MethodDefinition> methods)
    {
        int bytes = methods.Where(method => method.HasBody).Sum(method => ConvertedSize(method.Body));
        if (bytes > MaxAssemblyBytes)
        {
            yield return $"{methods.Key.Name}: {bytes} bytes of code, and an assembly holds {MaxAssemblyBytes}; split it";
        }
    }

    private static IEnumerable<string> InType(TypeDefinition type)
    {
        if (type.HasGenericParameters)
        {
            yield return "nanoCLR has no generics";
        }

        if (type.IsValueType && !type.IsEnum && !type.FullName.Contains('<', StringComparison.Ordinal))
        {
            yield return "nanoCLR allocates a copy each time a struct is loaded; use a class";
        }

        if (type.Fields.Count(field => !field.IsLiteral) > MaxCount || type.Methods.Count > MaxCount)
        {
            yield return $"more than {MaxCount} fields or methods";
        }

        foreach (string finding in type.Fields.Where(field => !field.IsLiteral).SelectMany(field => InUseOf(field.FieldType)))
        {
            yield return finding;
        }
    }

    private static IEnumerable<string> InMethod(MethodDefinition method)
    {
        IEnumerable<string> signature = InUseOf(method);
        if (!method.HasBody)
        {
            return signature;
        }

        MethodBody body = method.Body;
        bool isTooLarge = body.Variables.Count > MaxCount || body.MaxStackSize > MaxCount || ConvertedSize(body) > MaxMethodBytes;
        return signature
            .Concat(isTooLarge ? [$"more than {MaxCount} locals or {MaxMethodBytes} bytes of code"] : [])
            .Concat(body.Variables.SelectMany(local => InUseOf(local.VariableType)))
            .Concat(body.Instructions.SelectMany(InInstruction));
    }

    private static IEnumerable<string> InInstruction(Instruction instruction)
    {
        string name = instruction.OpCode.Name;
        return instruction.Operand switch
        {
            _ when Missing.Contains(instruction.OpCode.Code) => [$"nanoCLR lacks {name}"],
            _ when name.Contains(".ovf", StringComparison.Ordinal) => ["checked arithmetic never throws on nanoCLR"],
            _ when name.EndsWith(".r4", StringComparison.Ordinal) || name.EndsWith(".r8", StringComparison.Ordinal) || name == "conv.r.un" => ["floating point"],
            Instruction[] { Length: > MaxCount } => [$"a switch with more than {MaxCount} cases"],
            TypeReference when instruction.OpCode.Code == Code.Sizeof => ["sizeof counts heap blocks on nanoCLR"],
            TypeReference type when instruction.OpCode.Code is Code.Box or Code.Constrained && IsEnum(type) => ["an enum's text is its number on nanoCLR; cast it to int, or name it with a switch"],
            TypeReference type => InUseOf(type),
            FieldReference field => InUseOf(field.FieldType),
            MethodReference callee => InUseOf(callee).Concat(InUseOf(callee.DeclaringType)),
            _ => [],
        };
    }

    private static IEnumerable<string> InUseOf(MethodReference method) =>
        method.IsGenericInstance || method.HasGenericParameters
            ? ["nanoCLR has no generics"]
            : method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(InUseOf);

    private static IEnumerable<string> InUseOf(TypeReference type) => type switch
    {
        GenericInstanceType or GenericParameter => ["nanoCLR has no generics"],
        ArrayType { Rank: > 1 } => ["nanoCLR has no multi-dimensional arrays"],
        PointerType or FunctionPointerType => ["nanoCLR has no raw pointers"],
        TypeSpecification composed => InUseOf(composed.ElementType),
        { FullName: "System.Single" or "System.Double" or "System.Decimal" } => ["floating point"],
        _ => [],
    };

    /// <summary>nanoCLR runs an assembly's initialisers once, in table order; the desktop runs each on first use.</summary>
    private static IEnumerable<string> InStaticInitialiser(MethodDefinition initialiser)
    {
        List<MethodDefinition> reached = [initialiser];
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (object operand in reached[i].Body.Instructions.Select(instruction => instruction.Operand))
            {
                if (operand is MethodDefinition { HasBody: true } callee && !reached.Contains(callee))
                {
                    reached.Add(callee);
                }
                else if (operand is FieldDefinition { IsStatic: true } field && field.DeclaringType != initialiser.DeclaringType
                    && field.DeclaringType.Methods.Any(method => method.IsConstructor && method.IsStatic))
                {
                    yield return $"{initialiser.DeclaringType.FullName}: its static initialiser uses {NameOf(field)}, which nanoCLR may not have initialised yet";
                }
            }
        }
    }

    private static bool IsEnum(TypeReference type) => type.FullName.StartsWith("SailNode", StringComparison.Ordinal) && type.Resolve().IsEnum;

    /// <summary>The metadata processor shortens tokens and long branches to 16 bits.</summary>
    private static int ConvertedSize(MethodBody body) =>
        (body.HasExceptionHandlers ? (12 * body.ExceptionHandlers.Count) + 1 : 0) + body.Instructions.Sum(instruction => instruction.OpCode.OperandType switch
        {
            OperandType.InlineSwitch => 2 + (2 * ((Instruction[])instruction.Operand).Length),
            OperandType.InlineString or OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType or OperandType.InlineBrTarget => instruction.GetSize() - 2,
            _ => instruction.GetSize(),
        });
}
