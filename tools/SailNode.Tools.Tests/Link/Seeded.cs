using CsCheck;

namespace SailNode.Tools.Tests.Link;

/// <summary>Property tests whose every case is the same in every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < cases; i++)
        {
            property(generator.Generate(random, null, out _));
        }
    }
}
