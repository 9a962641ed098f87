using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SailNode.Tools.Tests.NanoClr;

/// <summary>
/// nanoCLR tags every value as signed or unsigned, and <c>shr</c>, <c>rem</c> and <c>conv.i8</c> obey the tag, not the opcode.
/// The tag follows the left operand, arguments and results. This follows it the same way, through all the given methods.
/// </summary>
internal sealed class UnsignedFlow
{
    private const string Remedy = "put a signed value on the left, or widen through an int";

    // A stack entry is the method where its unsigned tag arose, or null when it is signed.
    // An array or a reference carries the tag of what it holds.
    private readonly Dictionary<(string Method, int Argument), string> _arguments = [];
    private readonly Dictionary<string, string> _results = [];
    private readonly HashSet<string> _findings = [];

    public static IEnumerable<string> Findings(IReadOnlyList<MethodDefinition> methods)
    {
        var flow = new UnsignedFlow();
        int known;
        do
        {
            known = flow._arguments.Count + flow._results.Count;
            foreach (MethodDefinition method in methods.Where(method => method.HasBody))
            {
                flow.Follow(method);
            }
        }
        while (flow._arguments.Count + flow._results.Count > known);
        return flow._findings;
    }

    private void Follow(MethodDefinition method)
    {
        var before = new Dictionary<Instruction, ImmutableList<string?>>();
        var pending = new Stack<Instruction>();
        Reach(method.Body.Instructions[0], []);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            Reach(handler.HandlerStart, handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter ? [null] : []);
            Reach(handler.FilterStart ?? handler.HandlerStart, before[handler.HandlerStart]);
        }

        while (pending.TryPop(out Instruction? instruction))
        {
            ImmutableList<string?> after = Execute(method, instruction, before[instruction]);
            foreach (Instruction next in Successors(instruction))
            {
                Reach(next, after);
            }
        }

        void Reach(Instruction instruction, ImmutableList<string?> stack)
        {
            ImmutableList<string?>? known = before.GetValueOrDefault(instruction);
            ImmutableList<string?> merged = known is null ? stack : [.. known.Zip(stack, (old, other) => old ?? other)];
            if (known is null || !merged.SequenceEqual(known))
            {
                before[instruction] = merged;
                pending.Push(instruction);
            }
        }
    }

    private ImmutableList<string?> Execute(MethodDefinition method, Instruction instruction, ImmutableList<string?> stack)
    {
        int pops = Pops(instruction, stack.Count);
        ImmutableList<string?> operands = stack.GetRange(stack.Count - pops, pops);
        Consume(method, instruction, operands);
        return stack.GetRange(0, stack.Count - pops).AddRange(Enumerable.Repeat(TagOfResult(method, instruction, operands), Pushes(instruction)));
    }

    private void Consume(MethodDefinition method, Instruction instruction, ImmutableList<string?> operands)
    {
        switch (instruction.OpCode.Code)
        {
            case Code.Shr or Code.Rem or Code.Conv_I8 when operands[0] is { } origin:
                _findings.Add($"{IlScan.NameOf(method)}: {instruction.OpCode.Name} is unsigned on nanoCLR for a value from {origin}; {Remedy}");
                break;
            case Code.Stind_I4 or Code.Stind_I8 when operands is [null, { } origin]:
                _findings.Add($"{IlScan.NameOf(method)}: a value from {origin} makes a signed out or ref variable unsigned on nanoCLR; {Remedy}");
                break;
            case Code.Ret when operands is [{ } origin]:
                _results.TryAdd(KeyOf(method), origin);
                break;
            case Code.Call or Code.Callvirt or Code.Newobj:
                var callee = (MethodReference)instruction.Operand;
                int first = operands.Count - callee.Parameters.Count;
                foreach (int i in Enumerable.Range(0, callee.Parameters.Count).Where(i => operands[first + i] is not null))
                {
                    _arguments.TryAdd((KeyOf(callee), i), operands[first + i]!);
                }

                break;
        }
    }

    private string? TagOfResult(MethodDefinition method, Instruction instruction, ImmutableList<string?> operands)
    {
        Code code = instruction.OpCode.Code;
        return code switch
        {
            Code.Conv_U4 or Code.Conv_U8 => IlScan.NameOf(method),
            Code.Dup or Code.Ldelema or Code.Ldelem_I8 or Code.Ldelem_U4 or Code.Ldelem_Ref or Code.Ldind_I8 or Code.Ldind_U4 or Code.Ldind_Ref => operands[0],
            >= Code.Add and <= Code.Not => operands[0],
            >= Code.Ldloc_0 and <= Code.Ldloc_3 => Declared(method.Body.Variables[code - Code.Ldloc_0].VariableType),
            >= Code.Ldarg_0 and <= Code.Ldarg_3 => Argument(code - Code.Ldarg_0 - (method.HasThis ? 1 : 0)),
            Code.Call or Code.Callvirt when instruction.Operand is MethodReference callee => Declared(callee.ReturnType) ?? _results.GetValueOrDefault(KeyOf(callee)),
            _ => instruction.Operand switch
            {
                VariableDefinition local => Declared(local.VariableType),
                ParameterDefinition parameter => Argument(parameter.Index),
                FieldReference field => Declared(field.FieldType),
                TypeReference type when code is Code.Newarr or Code.Unbox_Any => Declared(type),
                _ => null,
            },
        };

        string? Declared(TypeReference type) => IsUnsigned(type) ? IlScan.NameOf(method) : null;

        string? Argument(int index) => index < 0 ? null : Declared(method.Parameters[index].ParameterType) ?? _arguments.GetValueOrDefault((KeyOf(method), index));
    }

    private static bool IsUnsigned(TypeReference type) => type switch
    {
        TypeSpecification composed => IsUnsigned(composed.ElementType),
        TypeDefinition { IsEnum: true } named => IsUnsigned(named.Fields.First(field => !field.IsStatic).FieldType),
        _ => type.FullName is "System.UInt32" or "System.UInt64",
    };

    /// <summary>Instance methods with one name and signature share a key, which covers interfaces and overrides.</summary>
    private static string KeyOf(MethodReference method) => method.HasThis && method.Name != ".ctor"
        ? $"{method.ReturnType} {method.Name.Split('.')[^1]}({string.Join(',', method.Parameters.Select(parameter => parameter.ParameterType))})"
        : method.FullName;

    private static IEnumerable<Instruction> Successors(Instruction instruction)
    {
        Instruction[] targets = instruction.Operand switch { Instruction target => [target], Instruction[] cases => cases, _ => [] };
        return instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw ? targets : targets.Append(instruction.Next);
    }

    private static int Pops(Instruction instruction, int depth) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee =>
            callee.Parameters.Count + ((callee.HasThis && instruction.OpCode.Code != Code.Newobj) || instruction.OpCode.Code == Code.Calli ? 1 : 0),
        StackBehaviour.Varpop or StackBehaviour.PopAll => depth,

        // The other behaviours are named by what they pop, as in Popref_popi_popi.
        var listed => listed.ToString().Split('_').Length,
    };

    private static int Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => ((IMethodSignature)instruction.Operand).ReturnType.GetElementType().MetadataType == MetadataType.Void ? 0 : 1,
        _ => 1,
    };
}
