using System.Buffers;
using System.Globalization;

namespace SailNode.Recordings.Tables;

/// <summary>Reads a column of dates or times of day as seconds.</summary>
internal sealed class DateCells
{
    private const double Day = 86_400;

    private static readonly SearchValues<char> TimeLetters = SearchValues.Create("0123456789:.,");

    private double _midnights;
    private double _latest;

    /// <returns>NaN if the cell holds no time.</returns>
    public double Seconds(ReadOnlySpan<char> cell)
    {
        cell = Cells.Bare(cell);
        int colon = cell.IndexOf(':');
        if (colon < 1 || cell.Length > 64)
        {
            return double.NaN;
        }

        int start = cell[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        int end = cell[start..].IndexOfAnyExcept(TimeLetters) is >= 0 and int length ? start + length : cell.Length;
        ReadOnlySpan<char> after = cell[end..].Trim();
        double time = TimeOfDay(cell[start..end], after);
        if (start >= 10 && DateOnly.TryParseExact(cell[..10], cell[4] == '/' ? "yyyy/MM/dd" : "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date))
        {
            return ((date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * Day) + time - ZoneOffset(after);
        }

        // 01/02/2024 could be either of two days, but only the passing of midnight matters.
        _midnights += _latest > Day - 3600 && time < 3600 ? Day : 0;
        _latest = double.IsNaN(time) ? _latest : time;
        return _midnights + time;
    }

    /// <summary>Reads mm:ss.f, hh:mm:ss.f and Physics Toolbox's hh:mm:ss:fff.</summary>
    private static double TimeOfDay(ReadOnlySpan<char> text, ReadOnlySpan<char> after)
    {
        double seconds = 0;
        int part = 0;
        foreach (Range range in text.Split(':'))
        {
            double value = Cells.Number(text[range]);
            seconds = part++ < 3 ? (seconds * 60) + value : seconds + (value / Math.Pow(10, Math.Max(3, text[range].Length)));
        }

        bool afternoon = after.StartsWith("PM", StringComparison.OrdinalIgnoreCase);
        return afternoon || after.StartsWith("AM", StringComparison.OrdinalIgnoreCase) ? (seconds % (Day / 2)) + (afternoon ? Day / 2 : 0) : seconds;
    }

    private static double ZoneOffset(ReadOnlySpan<char> zone) => zone is ['+' or '-', _, _, ..] and { Length: 3 or 5 or 6 }
        ? (zone[0] == '-' ? -1 : 1) * ((Cells.Number(zone[1..3]) * 3600) + (zone.Length > 3 ? Cells.Number(zone[^2..]) * 60 : 0))
        : 0;
}
