using System.Numerics;
using nietras.SeparatedValues;
using SailNode.Recordings.Files;
using SailNode.Recordings.Labels;
using SailNode.Recordings.Repair;

namespace SailNode.Recordings.Tables;

/// <summary>Streams the rows of separated text.</summary>
internal sealed class CsvTable(InputFile file, CsvHeader header, ReadOptions options) : ITable
{
    public ColumnMap Columns => header.Columns;

    public string Syntax => $"{header.Encoding} text separated by {header.Separator switch { '\t' => "tabs", ';' => "semicolons", ',' => "commas", '|' => "bars", _ => "spaces" }}";

    public string PlaceName => "line";

    public double? Interval => null;

    public IEnumerable<Row> Rows(Tally tally)
    {
        using var text = new TextFile(file, options.Encoding);
        while (text.Line < header.LinesAboveRows)
        {
            text.ReadLine();
        }

        using SepReader reader = CsvHeader.ReaderOptions(header.Separator).From(text);
        var parser = new Parser(file.Path, header, text, options.Labels != LabelSource.None, tally);
        while (reader.MoveNext())
        {
            if (parser.TryParse(reader.Current, out Row row))
            {
                yield return row;
            }
        }
    }

    private sealed class Parser(string path, CsvHeader header, TextFile text, bool readsLabels, Tally tally)
    {
        private static readonly Vector3 Missing = new(float.NaN);

        private readonly int[]? _acceleration = Places(header.Columns.Acceleration);
        private readonly int[]? _gravity = Places(header.Columns.Gravity);
        private readonly int[]? _turn = Places(header.Columns.Turn);
        private readonly int _time = (header.Columns.Time ?? header.Columns.Counter)?.Index ?? -1;
        private readonly int _label = readsLabels ? header.Columns.Label?.Index ?? -1 : -1;
        private readonly int _fewestCells = header.Columns.Values.Max(column => column.Index) + 1;
        private readonly int _mostCells = header.Columns.All.Length;
        private readonly LabelCells _labels = new(path, text, tally);
        private readonly DateCells _dates = new();
        private bool _followsBlank;

        public bool TryParse(SepReader.Row cells, out Row row)
        {
            row = new Row { Line = text.Line + 1, Time = double.NaN, Label = "", FollowsBlank = _followsBlank };
            int lines = cells.Span.ContainsAny('\n', '\r') ? 1 + Math.Max(cells.Span.Count('\n'), cells.Span.Count('\r')) : 1, count = cells.ColCount;
            text.EndRow(cells.Span.Length, lines);
            if (lines > 1)
            {
                CheckQuote(cells.Span, row.Line);
            }

            row.IsBroken = count < _fewestCells || (count > _mostCells && HasExtraCells(cells, row.Line));
            row.Acceleration = row.IsBroken || _acceleration is null ? Missing : Vector(cells, _acceleration) + (_gravity is null ? default : Vector(cells, _gravity));
            row.Turn = row.IsBroken || _turn is null ? Missing : Vector(cells, _turn);
            if ((uint)_time < (uint)count && double.IsNaN(row.Time = Cells.Number(cells[_time].Span)))
            {
                row.IsDate = !double.IsNaN(row.Time = _dates.Seconds(cells[_time].Span));
            }

            if (!Row.IsWhole(_acceleration is null ? row.Turn : row.Acceleration) && !IsData(cells, row))
            {
                return false;
            }

            row.Label = (uint)_label < (uint)count && !row.IsBroken ? _labels.Read(cells[_label].Span, row.Line) : "";
            _followsBlank = false;
            return true;
        }

        private static int[]? Places(Column[]? axes) => axes is null ? null : Array.ConvertAll(axes, axis => axis.Index);

        private static Vector3 Vector(in SepReader.Row cells, int[] places) =>
            new((float)Cells.Number(cells[places[0]].Span), (float)Cells.Number(cells[places[1]].Span), (float)Cells.Number(cells[places[2]].Span));

        /// <summary>Tells a row with missing values from an empty one, and from a message or a repeated header.</summary>
        private bool IsData(in SepReader.Row cells, Row row)
        {
            int numbers = 0, filled = 0;
            for (int index = 0; index < cells.ColCount; index++)
            {
                ReadOnlySpan<char> cell = Cells.Bare(cells[index].Span);
                filled += cell.IsEmpty ? 0 : 1;
                numbers += !double.IsNaN(Cells.Number(cell)) || cell.Equals("nan", StringComparison.OrdinalIgnoreCase) ? 1 : 0;
            }

            if (filled == 0)
            {
                // A row of bare separators is a failed reading, not the end of a capture.
                _followsBlank |= cells.ColCount == 1;
            }
            else if (numbers == 0 && !row.IsDate)
            {
                tally.Add(Flaw.TextLine, row.Line);
            }
            else
            {
                tally.FirstBadRow ??= $"line {row.Line} is {Cells.Quote(cells.Span.ToString())}";
                return true;
            }

            return false;
        }

        private bool HasExtraCells(in SepReader.Row cells, long line)
        {
            if (cells.ColCount > Limits.Columns)
            {
                throw new InputException(path, $"line {line} has more than the limit of {Limits.Columns:N0} columns");
            }

            for (int index = _mostCells; index < cells.ColCount; index++)
            {
                if (!Cells.Bare(cells[index].Span).IsEmpty)
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>A quoted label may hold a line break, but a stray quote must not swallow rows.</summary>
        private void CheckQuote(ReadOnlySpan<char> row, long line)
        {
            if (row.Count(header.Separator) >= _mostCells + _fewestCells - 2)
            {
                throw new InputException(path, $"line {line} opens a quote that it does not close");
            }
        }
    }
}
