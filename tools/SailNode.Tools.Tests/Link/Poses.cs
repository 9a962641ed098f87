using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Link;

/// <summary>Motion in which there is nothing to recognise.</summary>
internal static class Poses
{
    public static IEnumerable<Sample> Still(double seconds) => Of(seconds, _ => (Vector3.UnitZ, Vector3.Zero));

    public static IEnumerable<Sample> Of(double seconds, Func<double, (Vector3 Acceleration, Vector3 Turn)> at) =>
        Enumerable.Range(0, (int)(seconds * 100)).Select(i => new Sample(i / 100.0, at(i / 100.0).Acceleration, at(i / 100.0).Turn, ""));
}
