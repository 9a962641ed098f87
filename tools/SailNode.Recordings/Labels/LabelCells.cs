using System.Text;
using SailNode.Recordings.Files;
using SailNode.Recordings.Repair;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Labels;

/// <summary>Reads a label column, with one string and one spelling for each label.</summary>
internal sealed class LabelCells(string file, TextFile text, Tally tally)
{
    private readonly Dictionary<string, string> _byCell = [];
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private string _lastCell = "";
    private string _lastLabel = "";

    public string Read(ReadOnlySpan<char> cell, long line)
    {
        if (!cell.SequenceEqual(_lastCell) && !_byCell.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out _lastCell!, out _lastLabel!))
        {
            _lastCell = cell.ToString();
            _byCell[_lastCell] = _lastLabel = Learn(_lastCell, line);
        }

        return _lastLabel;
    }

    private string Learn(string cell, long line)
    {
        if (_byCell.Count > Limits.Labels)
        {
            throw new InputException(file, $"has more than the limit of {Limits.Labels:N0} different labels by line {line}; if the column holds no labels, pass --labels none");
        }

        string label = LabelText.Clean(Cells.Bare(cell).ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
        if (label is "NaN" or "nan" or "NA" or "#N/A")
        {
            return "";
        }

        if (text.GuessedCodePage && !Ascii.IsValid(label))
        {
            tally.Add(Flaw.LabelEncoding, line);
        }

        if (!_spellings.TryAdd(label, label) && _spellings[label] != label)
        {
            tally.Add(Flaw.LabelCase, line);
        }

        tally.Labels.Add(_spellings[label]);
        return _spellings[label];
    }
}
