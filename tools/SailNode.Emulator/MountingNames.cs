using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Emulator;

/// <summary>Names a mounting by the sensor axes that lie along the node's x, y and z, such as <c>+y-x+z</c>.</summary>
internal static class MountingNames
{
    public static string NameOf(int order)
    {
        var mounting = new Mounting(order, false);
        return string.Concat(Enumerable.Range(0, 3).Select(axis => $"{(mounting.AccelerationSign(axis) < 0 ? '-' : '+')}{"xyz"[mounting.SourceOf(axis)]}"));
    }

    public static int OrderOf(string axes) =>
        Find(axes) ?? throw new InputException($"\"{axes}\" is not a mounting: give three signed axes that are right-handed, such as +x+y+z or +y-x+z");

    /// <summary>The quarter or half turn that brings a sensor axis onto the node's z.</summary>
    public static int OrderWithUp(string axis) => OrderOf(axis.ToLowerInvariant() switch
    {
        "z" or "+z" => "+x+y+z",
        "-z" => "-x+y-z",
        "y" or "+y" => "+x-z+y",
        "-y" => "+x+z-y",
        "x" or "+x" => "-z+y+x",
        "-x" => "+z+y-x",
        _ => throw new InputException($"\"{axis}\" is not an axis: give +x, -x, +y, -y, +z or -z"),
    });

    private static int? Find(string axes) =>
        Enumerable.Range(0, Mounting.Orders).Cast<int?>().FirstOrDefault(order => NameOf(order!.Value).Equals(axes, StringComparison.OrdinalIgnoreCase));
}
