using System.IO.Compression;
using System.Numerics;
using nietras.SeparatedValues;

namespace SailNode.Recordings;

/// <summary>Streams a CSV file with the columns t, ax, ay, az and, optionally, gx, gy, gz and label.</summary>
internal static class CsvReader
{
    public static IEnumerable<Sample> Read(string file, ReadOptions options)
    {
        _ = options;
        using Stream raw = File.OpenRead(file);
        using Stream text = file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? new GZipStream(raw, CompressionMode.Decompress) : raw;
        using SepReader rows = Sep.Reader(o => o with { Unescape = true, CreateToString = SepToString.OnePool() }).From(text);
        int Column(string name) => rows.Header.TryIndexOf(name, out int index) ? index : throw new InputException(file, $"no column named {name}");
        int time = Column("t");
        int[] acceleration = [Column("ax"), Column("ay"), Column("az")];
        int[]? turn = rows.Header.TryIndexOf("gx", out int gx) ? [gx, Column("gy"), Column("gz")] : null;
        int label = rows.Header.TryIndexOf("label", out int found) ? found : -1;
        while (rows.MoveNext())
        {
            yield return Parse(rows.Current, time, acceleration, turn, label);
        }
    }

    private static Sample Parse(SepReader.Row row, int time, int[] acceleration, int[]? turn, int label) =>
        new(row[time].Parse<double>(), Vector(row, acceleration), turn is null ? default : Vector(row, turn), label < 0 ? "" : row[label].ToString());

    private static Vector3 Vector(SepReader.Row row, int[] columns) =>
        new(row[columns[0]].Parse<float>(), row[columns[1]].Parse<float>(), row[columns[2]].Parse<float>());
}
