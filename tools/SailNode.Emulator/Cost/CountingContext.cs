using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace SailNode.Emulator.Cost;

/// <summary>
/// A second copy of the tool in this process, in which the device assemblies are the ones built against
/// nanoFramework's CoreLibrary, woven to count their IL.
/// </summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly string[] DeviceAssemblies = ["SailNode.Dsp", "SailNode.Drivers", "SailNode.Firmware", "SailNode.Reference"];

    public CountingContext()
    {
        Type counter = Twin(typeof(IlCounter));
        var methods = (IList<string>)counter.GetProperty(nameof(IlCounter.Methods))!.GetValue(null)!;
        foreach (string name in DeviceAssemblies)
        {
            using MemoryStream woven = IlWeaver.Weave(Path.Join(AppContext.BaseDirectory, "device", $"{name}.dll"), methods);
            LoadFromStream(woven);
        }

        // nanoCLR runs every static initialiser at start-up; here they would wait for first use.
        foreach (Type type in Assemblies.Where(IsDeviceCode).SelectMany(assembly => assembly.GetTypes()))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }

    /// <summary>Whether the caller runs inside such a copy.</summary>
    public static bool IsCounting => IlCounter.Methods.Count > 0;

    public static bool IsDeviceCode(Assembly assembly) => DeviceAssemblies.Contains(assembly.GetName().Name);

    /// <summary>This copy's version of a type of the tool.</summary>
    public Type Twin(Type type) => LoadFromAssemblyName(type.Assembly.GetName()).GetType(type.FullName!, throwOnError: true)!;

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name!.StartsWith("SailNode", StringComparison.OrdinalIgnoreCase)
            ? LoadFromAssemblyPath(Path.Join(AppContext.BaseDirectory, $"{assemblyName.Name}.dll"))
            : null;
}
