using SailNode.Recordings.Files;
using SailNode.Recordings.Repair;

namespace SailNode.Recordings.Tables;

/// <summary>A file whose header has been understood.</summary>
internal interface ITable
{
    ColumnMap Columns { get; }

    /// <summary>The encoding and dialect, for people.</summary>
    string Syntax { get; }

    /// <summary>What messages call a place in the file.</summary>
    string PlaceName { get; }

    /// <summary>The seconds between rows, if the header states them.</summary>
    double? Interval { get; }

    /// <param name="file">CSV or JSON, whatever its name.</param>
    /// <param name="sensor">What columns named only x, y and z hold.</param>
    /// <param name="options">The user's column names and encoding.</param>
    static ITable Open(InputFile file, Sensor sensor, ReadOptions options)
    {
        using var text = new TextFile(file, options.Encoding);
        return text.LooksLikeJson || (file.Extension == ".json" && !text.LooksBinary) ? new EdgeImpulseJson(file, options) : new CsvTable(file, CsvHeader.Find(file, text, sensor, options), options);
    }

    IEnumerable<Row> Rows(Tally tally);
}
