namespace SailNode.Recordings.Tables;

/// <summary>Which columns of a header hold the time, the axes and the label.</summary>
internal sealed class ColumnMap
{
    private const string NameThem = "name the columns with --columns, such as --columns t,ax,ay,az,gx,gy,gz";

    private readonly Sensor _wanted;

    /// <param name="names">The header's cells.</param>
    /// <param name="sensor">What the file is expected to hold.</param>
    public ColumnMap(IEnumerable<string> names, Sensor sensor)
    {
        _wanted = sensor;
        All = [.. names.Select((name, index) => Column.Parse(index, name, sensor))];
        Time = Best(Sensor.Time);
        Counter = Best(Sensor.Counter);
        Label = Best(Sensor.Label);
        if (sensor != Sensor.Gyroscope)
        {
            Acceleration = sensor == Sensor.Gravity ? Axes(sensor) : Axes(Sensor.Total) ?? Axes(Sensor.Accelerometer) ?? Axes(Sensor.Linear);
            Gravity = Acceleration?[0].Sensor == Sensor.Linear ? Axes(Sensor.Gravity) : null;
        }

        Turn = Axes(Sensor.Gyroscope);
    }

    public Column[] All { get; }

    public Column? Time { get; }

    public Column? Counter { get; }

    public Column? Label { get; }

    public Column[]? Acceleration { get; }

    /// <summary>To be added to an acceleration that lacks it.</summary>
    public Column[]? Gravity { get; }

    public Column[]? Turn { get; }

    /// <summary>The columns that make the file worth reading; null if it lacks them.</summary>
    public Column[]? Main => _wanted == Sensor.Gyroscope ? Turn : Acceleration;

    public IEnumerable<Column> Values => [.. Acceleration ?? [], .. Gravity ?? [], .. Turn ?? []];

    public int Recognised => All.Count(column => column.Sensor != Sensor.Other);

    public bool Has(string key) => Array.Exists(All, column => column.Key == key);

    /// <summary>Refuses a header that lacks an axis, has one twice, or mixes units.</summary>
    public void Check(string file)
    {
        if (Problem() is { } problem)
        {
            throw new InputException(file, problem);
        }
    }

    private string? Problem()
    {
        if (All.Length > Limits.Columns)
        {
            return $"has more than the limit of {Limits.Columns:N0} columns";
        }

        bool hasSomeTurn = Array.Exists(All, column => column.Sensor == Sensor.Gyroscope);
        if (Main is null || (Turn is null && hasSomeTurn))
        {
            bool turn = Main is not null || _wanted == Sensor.Gyroscope;
            IEnumerable<Column> present = All.Where(column => turn ? column.Sensor == Sensor.Gyroscope : column.Sensor is >= Sensor.Total and <= Sensor.Linear);
            string missing = string.Join(", ", Enumerable.Range(0, 3).Except(present.Select(column => column.Axis)).DefaultIfEmpty(0).Select(axis => $"{(turn ? 'g' : 'a')}{"xyz"[axis]}"));
            return $"no column named {missing} ({(turn ? "turn rate" : "acceleration")}) in the header {Cells.Quote(string.Join(",", All.Select(column => column.Name)))}; add it, or {NameThem}";
        }

        foreach (Column used in Values.Concat(new[] { Time, Label }.OfType<Column>()))
        {
            if (Array.Find(All, other => other.Index != used.Index && other.Sensor == used.Sensor && other.Axis == used.Axis && other.Rank == used.Rank) is { } twin)
            {
                return $"columns {used.Index + 1} ({used.Name}) and {twin.Index + 1} ({twin.Name}) name the same thing; {NameThem}, with - for a column to skip";
            }
        }

        return new[] { Acceleration, Turn }.FirstOrDefault(axes => axes?.Select(axis => axis.Unit).OfType<Unit>().Distinct().Count() > 1) is { } mixed
            ? $"the columns {string.Join(", ", mixed.Select(column => column.Name))} state different units"
            : null;
    }

    private Column? Best(Sensor sensor, int axis = 0)
    {
        Column? best = null;
        foreach (Column column in All)
        {
            if (column.Sensor == sensor && column.Axis == axis && (best is null || column.Rank < best.Rank))
            {
                best = column;
            }
        }

        return best;
    }

    private Column[]? Axes(Sensor sensor) => Best(sensor, 0) is { } x && Best(sensor, 1) is { } y && Best(sensor, 2) is { } z ? [x, y, z] : null;
}
