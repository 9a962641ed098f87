using System.Globalization;
using System.Runtime.CompilerServices;

namespace SailNode.Recordings.Tables;

/// <summary>Reads the text of one cell as apps, serial monitors and spreadsheets write it.</summary>
internal static class Cells
{
    private const int ExactDigits = 15;
    private const int LongestNumber = 64;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>A number with a decimal point or comma; NaN if the cell holds none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Number(ReadOnlySpan<char> cell)
    {
        // Plain decimals are nearly all that is ever read. Digits and power are both exact, so the quotient is rounded correctly.
        int start = cell.Length > 0 && cell[0] == '-' ? 1 : 0, mark = -1;
        long digits = 0;
        for (int at = start; at < cell.Length; at++)
        {
            uint digit = (uint)(cell[at] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (mark < 0 && cell[at] is '.' or ',')
            {
                mark = at;
            }
            else
            {
                return UnusualNumber(cell);
            }
        }

        if (cell.Length - start - (mark < 0 ? 0 : 1) is < 1 or > ExactDigits)
        {
            return UnusualNumber(cell);
        }

        double value = mark < 0 ? digits : digits / PowersOfTen[cell.Length - mark - 1];
        return start == 0 ? value : -value;
    }

    /// <summary>The cell without quotes, padding, or the time that the Arduino serial monitor puts before a line.</summary>
    public static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell)
    {
        if (cell.Length >= 15 && cell[2] == ':' && cell[12..].StartsWith(" ->"))
        {
            cell = cell[15..];
        }

        cell = cell.Trim().Trim("\0\uFEFF\u001A");
        return cell is ['"', .. var inner, '"'] ? inner.Trim() : cell;
    }

    /// <summary>Text from a file, made short and harmless enough for a one-line message.</summary>
    public static string Quote(string text) => $"\"{Printable(text.Length > 80 ? text[..80] + "..." : text)}\"";

    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    private static double UnusualNumber(ReadOnlySpan<char> cell)
    {
        cell = Bare(cell);
        if (cell.Length is 0 or > LongestNumber)
        {
            return double.NaN;
        }

        // The last of two different marks is the decimal one; a mark that repeats groups thousands.
        int mark = cell.LastIndexOfAny('.', ',');
        mark = mark >= 0 && cell.Count(cell[mark]) == 1 ? mark : -1;
        Span<char> plain = stackalloc char[LongestNumber];
        int length = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            if (at == mark || !GroupsThousands(cell, at))
            {
                plain[length++] = cell[at] switch
                {
                    '.' or ',' => at == mark ? '.' : '?',
                    '\u2212' or '\u2013' => '-',
                    >= '\uFF01' and <= '\uFF5E' => (char)(cell[at] - 0xFEE0),
                    _ => cell[at],
                };
            }
        }

        const NumberStyles Styles = NumberStyles.Float | NumberStyles.AllowParentheses | NumberStyles.AllowTrailingSign;
        return double.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : double.NaN;
    }

    private static bool GroupsThousands(ReadOnlySpan<char> cell, int at) =>
        cell[at] is '.' or ',' or ' ' or '\'' or '\u00A0' or '\u202F'
        && at > 0 && cell.TrimStart('-')[0] != '0' && char.IsAsciiDigit(cell[at - 1])
        && (cell[(at + 1)..].IndexOfAnyExceptInRange('0', '9') is >= 0 and int digits ? digits : cell.Length - at - 1) == 3;
}
