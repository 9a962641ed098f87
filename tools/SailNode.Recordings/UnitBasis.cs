namespace SailNode.Recordings;

/// <summary>The unit in which a column is read, and where that knowledge is from.</summary>
/// <param name="Unit">Such as <c>m/s2</c>.</param>
/// <param name="From">The header, the format, the data, or the name of a flag.</param>
internal sealed record UnitBasis(string Unit, string From)
{
    internal const string Header = "the header";
    internal const string Format = "the format";
    internal const string Data = "the data";
}
