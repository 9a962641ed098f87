using nietras.SeparatedValues;
using SailNode.Recordings.Files;

namespace SailNode.Recordings.Tables;

/// <summary>Where a table starts in a text file, and how its cells are separated.</summary>
/// <param name="Columns">What the header, or the user, says of the columns.</param>
/// <param name="Separator">Between cells.</param>
/// <param name="LinesAboveRows">Titles, the header and any row of units.</param>
/// <param name="Encoding">As far as the first lines show.</param>
internal sealed record CsvHeader(ColumnMap Columns, char Separator, long LinesAboveRows, string Encoding)
{
    // A comma may be a decimal mark and a space may be padding, so they come last.
    private const string Separators = "\t;|, ";

    /// <summary>The files of a folder mostly share one header, which need be understood only once.</summary>
    private static Split? _latest;

    /// <summary>Takes the first line that, split in some way, names three axes.</summary>
    public static CsvHeader Find(InputFile file, TextFile text, Sensor sensor, ReadOptions options)
    {
        ColumnMap? given = options.Columns is null ? null : new ColumnMap(options.Columns, sensor);
        given?.Check("--columns");
        ColumnMap? closest = null;
        string? first = null;
        while (text.Line < Limits.LinesAboveHeader && text.ReadLine() is { } line)
        {
            first ??= Cells.Bare(line).IsEmpty ? null : line;
            if (given is not null && SeparatorOfRow(line, given) is { } separator)
            {
                return new CsvHeader(given, separator, text.Line - 1, text.EncodingName);
            }

            if (given is null && AsHeader(line, sensor) is { Columns: var columns } split)
            {
                if (columns.Main is not null || (columns.All.Length > Limits.Columns && !text.LooksBinary))
                {
                    columns.Check(file.Path);
                    return WithUnitsRow(new CsvHeader(columns, split.Separator, text.Line, text.EncodingName), text, sensor);
                }

                closest = columns.Recognised > (closest?.Recognised ?? 1) ? columns : closest;
            }
        }

        if (text.LooksBinary)
        {
            throw text.NotText();
        }

        closest?.Check(file.Path);
        throw new InputException(file.Path, (first, given) switch
        {
            (null, _) => "the file is empty",
            (_, null) => $"no header with the columns t, ax, ay and az, or others that are known; the file starts with {Cells.Quote(first)}. If it is a recording, name its columns with --columns, such as --columns ax,ay,az,gx,gy,gz",
            _ => $"no row has numbers in the columns that --columns names; the file starts with {Cells.Quote(first)}",
        });
    }

    public static SepReaderOptions ReaderOptions(char separator) => new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, InitialBufferLength = 4096 };

    public static string[] CellsOf(string line, char separator)
    {
        using SepReader reader = ReaderOptions(separator).FromText(line);
        var cells = new string[reader.MoveNext() ? reader.Current.ColCount : 0];
        for (int index = 0; index < cells.Length; index++)
        {
            cells[index] = Cells.Printable(Cells.Bare(reader.Current[index].Span).ToString());
        }

        return cells;
    }

    private static char? SeparatorOfRow(string line, ColumnMap columns) => Separators.Where(line.Contains).Cast<char?>().FirstOrDefault(separator =>
        CellsOf(line, separator!.Value) is var cells && columns.Values.All(column => column.Index < cells.Length && !double.IsNaN(Cells.Number(cells[column.Index]))));

    private static Split? AsHeader(string line, Sensor sensor)
    {
        if (_latest is { } latest && latest.Line == line && latest.Sensor == sensor)
        {
            return latest;
        }

        foreach (char separator in Separators)
        {
            if (line.Contains(separator) && new ColumnMap(CellsOf(line, separator).Take(Limits.Columns + 1), sensor) is ({ Recognised: > 1 } or { All.Length: > Limits.Columns }) and var columns)
            {
                return _latest = new Split(line, sensor, separator, columns);
            }
        }

        return null;
    }

    private static CsvHeader WithUnitsRow(CsvHeader header, TextFile text, Sensor sensor)
    {
        string line = text.ReadLine() ?? "";
        string[] units = line is [] or [>= '0' and <= '9' or '-', ..] ? [] : CellsOf(line, header.Separator);
        if (!header.Columns.Main!.All(column => column.Index < units.Length && (Unit.Acceleration(Unit.Key(units[column.Index])) ?? Unit.Turn(Unit.Key(units[column.Index]))) is not null))
        {
            return header;
        }

        IEnumerable<string> names = header.Columns.All.Select(column =>
            column.UnitText.Length == 0 && units.ElementAtOrDefault(column.Index)?.Trim('(', ')', '[', ']') is { Length: > 0 } unit ? $"{column.Name} ({unit})" : column.Name);
        var columns = new ColumnMap(names, sensor);
        return columns.Main is null ? header : header with { Columns = columns, LinesAboveRows = text.Line, Encoding = text.EncodingName };
    }

    private sealed record Split(string Line, Sensor Sensor, char Separator, ColumnMap Columns);
}
