using System.Globalization;

namespace SailNode.Recordings;

/// <summary>A unit that a file may use.</summary>
/// <param name="Name">As shown to users.</param>
/// <param name="Scale">Turns a value into g, deg/s or s.</param>
internal sealed record Unit(string Name, double Scale)
{
    internal static readonly Unit G = new("g", 1);
    internal static readonly Unit MetresPerSecondSquared = new("m/s2", 1 / 9.80665);
    internal static readonly Unit DegreesPerSecond = new("deg/s", 1);
    internal static readonly Unit RadiansPerSecond = new("rad/s", 180 / Math.PI);
    internal static readonly Unit Seconds = new("s", 1);
    internal static readonly Unit[] OfTime = [Seconds, new("ms", 1e-3), new("us", 1e-6), new("ns", 1e-9)];

    internal bool IsCounts { get; private init; }

    /// <summary>Reads <c>g</c>, <c>mg</c>, <c>m/s2</c> or raw counts per g; a leading minus reverses all three axes.</summary>
    public static Unit? ParseAcceleration(string text) => text.StartsWith('-')
        ? (Acceleration(Key(text)) ?? Counts(text[1..], "g"))?.Negated()
        : Acceleration(Key(text)) ?? Counts(text, "g");

    /// <summary>Reads <c>deg/s</c>, <c>mdps</c>, <c>rad/s</c> or raw counts per deg/s.</summary>
    public static Unit? ParseTurn(string text) => Turn(Key(text)) ?? Counts(text, "deg/s");

    public static Unit? ParseTime(string text) => Time(Key(text));

    internal Unit Negated() => this with { Name = $"-{Name}", Scale = -Scale };

    /// <summary>Only the letters and digits, in lower case, so that every spelling of a name or unit has one key.</summary>
    internal static string Key(string text)
    {
        var key = new System.Text.StringBuilder(text.Length);
        foreach (char letter in text)
        {
            _ = letter switch
            {
                '²' => key.Append('2'),
                'µ' or 'μ' => key.Append('u'),
                '°' or 'º' => key.Append("deg"),
                _ => char.IsLetterOrDigit(letter) ? key.Append(char.ToLowerInvariant(letter)) : key,
            };
        }

        return key.ToString();
    }

    internal static Unit? Acceleration(string key) => key switch
    {
        "g" or "gs" => G,
        "mg" or "millig" => new("mg", 1e-3),
        "ms2" or "mss" or "mps2" or "msec2" => MetresPerSecondSquared,
        _ => null,
    };

    internal static Unit? Turn(string key) => key switch
    {
        "degs" or "dps" or "degsec" or "degreess" or "degreessec" or "degps" or "deg" => DegreesPerSecond,
        "mdps" or "mdegs" => new("mdps", 1e-3),
        "rads" or "radsec" or "radianss" or "radps" or "rads1" or "rad" => RadiansPerSecond,
        _ => null,
    };

    internal static Unit? Time(string key) => key switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => Seconds,
        "ms" or "msec" or "millis" or "milliseconds" => OfTime[1],
        "us" or "usec" or "micros" or "microseconds" => OfTime[2],
        "ns" or "nsec" or "nanos" or "nanoseconds" => OfTime[3],
        _ => null,
    };

    private static Unit? Counts(string text, string per) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double counts) && counts is >= 1e-3 and <= 1e9
            ? new Unit($"counts, {counts} per {per}", 1 / counts) { IsCounts = true }
            : null;
}
