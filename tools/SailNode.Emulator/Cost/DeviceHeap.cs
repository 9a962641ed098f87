using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Firmware;

namespace SailNode.Emulator.Cost;

/// <summary>
/// The heap that device objects would take on a 32-bit nanoCLR, where everything is made of 12-byte blocks:
/// one for an object and one for each of its fields; 20 bytes for an array, and a block for each reference in it.
/// </summary>
internal static class DeviceHeap
{
    private const int Block = 12;
    private const int ArrayHeader = 20;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>All that can be reached from the root or from a static field of the firmware's assemblies.</summary>
    public static int BytesOf(object root) => BytesByType(root).Values.Sum();

    /// <summary>The same, with arrays and strings booked to the class that holds them.</summary>
    public static Dictionary<string, int> BytesByType(object root)
    {
        FieldInfo[] statics =
        [
            .. new[] { typeof(Units), typeof(IRegisterBus), typeof(NodeRole) }.SelectMany(type => type.Assembly.GetTypes())
                .Where(type => !type.Name.StartsWith('<'))
                .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
                .Where(field => !field.IsLiteral),
        ];
        var bytes = new Dictionary<string, int> { ["static fields"] = statics.Length * Block };
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<(object? Value, string Owner)>(statics.Select(field => (field.GetValue(null), field.DeclaringType!.Name)).Append((root, "root")));
        while (pending.TryPop(out (object? Value, string Owner) next))
        {
            if (next.Value is { } value && seen.Add(value) && Measure(value) is ( > 0 and int size, var children))
            {
                string owner = CountingContext.IsDeviceCode(value.GetType().Assembly) && value is not Array ? value.GetType().Name : next.Owner;
                bytes[owner] = bytes.GetValueOrDefault(owner) + ((size + Block - 1) / Block * Block);
                children.ToList().ForEach(child => pending.Push((child, owner)));
            }
        }

        return bytes;
    }

    // The emulator's own objects, which stand for hardware, end the walk and count for nothing.
    private static (int Bytes, IEnumerable<object?> Children) Measure(object value) => value switch
    {
        Enum => (0, []),
        string text => (Block + Encoding.UTF8.GetByteCount(text) + 1, []),
        object?[] references => (ArrayHeader + (references.Length * Block), references),
        Array values => (ArrayHeader + (values.Length * RuntimeHelpers.SizeOf(values.GetType().GetElementType()!.TypeHandle)), []),
        Delegate handler => (3 * Block, [handler.Target]),
        _ when CountingContext.IsDeviceCode(value.GetType().Assembly) && FieldsOf(value.GetType()).ToList() is var fields =>
            (Block * (1 + fields.Count), fields.Select(field => field.GetValue(value))),
        _ => (0, []),
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));
}
