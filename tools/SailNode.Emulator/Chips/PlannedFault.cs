using System.Globalization;
using System.Text.Json;
using SailNode.Drivers;
using SailNode.Recordings;

namespace SailNode.Emulator.Chips;

/// <summary>A fault to inject, some seconds after a recording's first row.</summary>
internal readonly record struct PlannedFault(SensorFault Kind, double Seconds)
{
    public const string RandomName = "random";

    private const double FirstSeconds = 2;
    private const double EverySeconds = 20;

    // Long enough for the node to have recovered from the fault before.
    private const double MinRandomSeconds = 2.5;

    public static IReadOnlyList<SensorFault> Kinds { get; } = [.. Enum.GetValues<SensorFault>().Where(kind => kind != SensorFault.None)];

    /// <summary>The kind as options and warnings spell it, such as <c>stuck-bus</c>.</summary>
    public static string NameOf(SensorFault kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>
    /// <c>NAME@SECONDS</c> happens once. Bare names take turns, the first at 2 s and then one every 20 s.
    /// <c>random</c> is a seeded stream of every kind, 20 s apart on average.
    /// </summary>
    /// <exception cref="InputException">A name or a time cannot be used.</exception>
    public static IEnumerable<PlannedFault> Parse(IReadOnlyList<string> texts)
    {
        PlannedFault[] timed = [.. texts.Where(text => text.Contains('@')).Select(ParseTimed).OrderBy(fault => fault.Seconds)];
        SensorFault[] repeated = [.. texts.Where(text => !text.Contains('@') && text != RandomName).Select(KindNamed)];
        return Merge(Merge(timed, InTurns(repeated)), texts.Contains(RandomName) ? AtRandom() : []);
    }

    private static SensorFault KindNamed(string name) =>
        Kinds.FirstOrDefault(kind => NameOf(kind).Equals(name, StringComparison.OrdinalIgnoreCase)) is var kind and not SensorFault.None
            ? kind
            : throw new InputException($"no fault named '{name}'; choose from {string.Join(", ", Kinds.Select(NameOf))}, or {RandomName} without a time");

    private static PlannedFault ParseTimed(string text)
    {
        string[] parts = text.Split('@', 2);
        return double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is >= 0 and < 1e9
            ? new PlannedFault(KindNamed(parts[0]), seconds)
            : throw new InputException($"fault '{text}': give the time in seconds from the start, such as {parts[0]}@12.5");
    }

    private static IEnumerable<PlannedFault> InTurns(SensorFault[] kinds)
    {
        for (int turn = 0; kinds.Length > 0; turn++)
        {
            yield return new PlannedFault(kinds[turn % kinds.Length], FirstSeconds + (turn * EverySeconds));
        }
    }

    private static IEnumerable<PlannedFault> AtRandom()
    {
        var random = new Random(1);
        for (double seconds = FirstSeconds; ; seconds += MinRandomSeconds + (2 * (EverySeconds - MinRandomSeconds) * random.NextDouble()))
        {
            yield return new PlannedFault(Kinds[random.Next(Kinds.Count)], seconds);
        }
    }

    private static IEnumerable<PlannedFault> Merge(IEnumerable<PlannedFault> first, IEnumerable<PlannedFault> second)
    {
        using IEnumerator<PlannedFault> a = first.GetEnumerator(), b = second.GetEnumerator();
        for (bool hasA = a.MoveNext(), hasB = b.MoveNext(); hasA || hasB;)
        {
            bool isA = hasA && (!hasB || a.Current.Seconds <= b.Current.Seconds);
            yield return isA ? a.Current : b.Current;
            (hasA, hasB) = isA ? (a.MoveNext(), hasB) : (hasA, b.MoveNext());
        }
    }
}
