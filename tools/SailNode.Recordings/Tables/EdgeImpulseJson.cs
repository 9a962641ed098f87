using System.Numerics;
using System.Text.Json;
using SailNode.Recordings.Files;
using SailNode.Recordings.Repair;

namespace SailNode.Recordings.Tables;

/// <summary>Streams Edge Impulse's data acquisition format. Its signature is not checked.</summary>
internal sealed class EdgeImpulseJson : ITable
{
    private readonly InputFile _file;
    private readonly ReadOptions _options;

    public EdgeImpulseJson(InputFile file, ReadOptions options)
    {
        (_file, _options) = (file, options);
        List<string>? names = null;
        using var json = new JsonTokens(file, options.Encoding);
        while ((names is null || Interval is null) && NextField(json) is { } field)
        {
            if (field == "sensors")
            {
                names = SensorNames(json);
            }
            else if (field == "interval_ms")
            {
                Interval = json.Number > 0 ? json.Number / 1000 : throw new InputException(file.Path, "payload.interval_ms is not a positive number");
            }
        }

        if (names is null || Interval is null)
        {
            throw new InputException(file.Path, $"is JSON, but not an Edge Impulse recording: it has no payload.{(names is null ? "sensors" : "interval_ms")}");
        }

        Columns = new ColumnMap(options.Columns ?? names, Sensor.Accelerometer);
        Columns.Check(file.Path);
    }

    public ColumnMap Columns { get; }

    public string Syntax => "JSON";

    public string PlaceName => "row";

    public double? Interval { get; }

    public IEnumerable<Row> Rows(Tally tally)
    {
        using var json = new JsonTokens(_file, _options.Encoding);
        var values = new float[Columns.All.Length];
        long line = 0;
        while (NextField(json) is { } field)
        {
            while (field == "values" && json.Type is JsonTokenType.StartArray or JsonTokenType.EndArray && json.MoveWithin(2))
            {
                bool whole = TryReadValues(json, values);
                yield return new Row
                {
                    Line = ++line,
                    Time = double.NaN,
                    Acceleration = Vector(values, Columns.Acceleration) + (Columns.Gravity is null ? default : Vector(values, Columns.Gravity)),
                    Turn = Vector(values, Columns.Turn),
                    Label = "",
                    IsBroken = !whole,
                };
            }
        }
    }

    /// <summary>Moves to the value of the payload's next field, and gives its name.</summary>
    private static string? NextField(JsonTokens json)
    {
        while (json.MoveNext())
        {
            if (json is { Type: JsonTokenType.PropertyName, Depth: 2 })
            {
                string name = json.Text.ToLowerInvariant();
                json.MoveNext();
                return name;
            }
        }

        return null;
    }

    private static List<string> SensorNames(JsonTokens json)
    {
        var names = new List<string>();
        (string name, string unit, string field) = ("", "", "");
        while (names.Count <= Limits.Columns && json.MoveWithin(2))
        {
            if (json.Type == JsonTokenType.PropertyName)
            {
                field = json.Text.ToLowerInvariant();
            }
            else if (json is { Type: JsonTokenType.String, Depth: 4 })
            {
                (name, unit) = (field == "name" ? json.Text : name, field == "units" ? json.Text : unit);
            }
            else if (json is { Type: JsonTokenType.EndObject, Depth: 3 })
            {
                names.Add(Cells.Printable(unit is "" or "N/A" ? name : $"{name} ({unit})"));
                (name, unit) = ("", "");
            }
        }

        return names;
    }

    private static Vector3 Vector(float[] values, Column[]? axes) =>
        axes is null ? new Vector3(float.NaN) : new Vector3(values[axes[0].Index], values[axes[1].Index], values[axes[2].Index]);

    private bool TryReadValues(JsonTokens json, float[] values)
    {
        if (json.Type != JsonTokenType.StartArray)
        {
            throw new InputException(_file.Path, "payload.values must hold an array of numbers for each instant");
        }

        long count = 0;
        for (; json.MoveWithin(3); count++)
        {
            values[Math.Min(count, values.Length - 1)] = (float)json.Number;
        }

        if (count != values.Length)
        {
            Array.Fill(values, float.NaN);
        }

        return count == values.Length;
    }
}
