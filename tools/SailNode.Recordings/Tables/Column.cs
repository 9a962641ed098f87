namespace SailNode.Recordings.Tables;

/// <summary>What a column's name says about it.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Name">As the file spells it.</param>
/// <param name="Key">The letters and digits of the name, without a unit in brackets.</param>
internal sealed record Column(int Index, string Name, string Key)
{
    private static readonly string[] TimeNames = ["secondselapsed", "t", "time", "timestamp", "elapsed", "elapsedtime", "timeelapsed", "relativetime", "ts", "epoch", "unixtime", "datetime", "zeit", "temps", "tiempo", "tempo", "tijd", "date"];
    private static readonly string[] CounterNames = ["sequence", "seq", "sample", "sampleindex", "counter", "packetcounter", "index", "frame"];
    private static readonly string[] LabelNames = ["label", "labels", "gesture", "activity", "class"];

    // The first match wins, so a word stands before any word that it ends with.
    private static readonly Names[] SensorNames =
    [
        new(Sensor.Other, ["mag", "magnetometer", "magneticfield", "angularacceleration", "bias", "angle"]),
        new(Sensor.Total, ["gf", "gforce", "totalacceleration", "totalacc", "accelerationincludinggravity"]),
        new(Sensor.Linear, ["linearacceleration", "linearaccelerometer", "linearaccel", "linearacc", "linaccel", "linacc", "useracceleration", "useraccel", "useracc", "bodyacc", "freeacc"]),
        new(Sensor.Accelerometer, ["a", "acc", "accl", "accel", "acceleration", "accelerometer"]),
        new(Sensor.Gravity, ["grav", "gravity"]),
        new(Sensor.Gyroscope, ["g", "w", "gy", "gyr", "gyro", "gyroscope", "omega", "rotationrate", "angularvelocity", "angularrate", "angvel"]),
    ];

    public Sensor Sensor { get; private init; }

    /// <summary>0 to 2 for x to z.</summary>
    public int Axis { get; private init; }

    public Unit? Unit { get; private init; }

    /// <summary>What stands in brackets after the name.</summary>
    public string UnitText { get; private init; } = "";

    /// <summary>Among columns for the same thing, the lowest is taken.</summary>
    public int Rank { get; private init; }

    /// <param name="index">Its place.</param>
    /// <param name="name">Such as <c>ax</c>, <c>gyro_z_dps</c> or <c>Acceleration x (m/s^2)</c>.</param>
    /// <param name="bare">What a column named only x, y or z holds.</param>
    public static Column Parse(int index, string name, Sensor bare)
    {
        int bracket = name.AsSpan().LastIndexOfAny('(', '[');
        string words = bracket > 0 ? name[..bracket] : name;
        var column = new Column(index, name, Unit.Key(words)) { UnitText = bracket > 0 ? name[bracket..].Trim('(', ')', '[', ']', ' ') : "" };
        string unit = Unit.Key(column.UnitText);
        return column.AsOneOf(LabelNames, Sensor.Label) ?? column.AsOneOf(CounterNames, Sensor.Counter) ?? column.AsTime(unit)
            ?? column.AsAxis(unit, bare) ?? column.ByUnit(words, unit) ?? column;
    }

    /// <summary>The sensor that a whole word names, as a file of an export does.</summary>
    public static Sensor SensorNamed(string key) => Array.Find(SensorNames, names => names.Words.Contains(key))?.Sensor ?? Sensor.Other;

    private static Unit? UnitOf(Sensor sensor, string key) => sensor == Sensor.Gyroscope ? Unit.Turn(key) : Unit.Acceleration(key);

    private Column? AsOneOf(string[] names, Sensor sensor) => Array.IndexOf(names, Key) is >= 0 and int rank ? this with { Sensor = sensor, Rank = rank } : null;

    private Column? AsTime(string unit)
    {
        if (AsOneOf(TimeNames, Sensor.Time) is { } plain)
        {
            return plain with { Unit = plain.Rank == 0 ? Unit.Seconds : Unit.Time(unit) };
        }

        foreach (string name in TimeNames.Append(""))
        {
            if (Key.StartsWith(name, StringComparison.Ordinal) && Unit.Time(Key[name.Length..]) is { } suffix)
            {
                return this with { Sensor = Sensor.Time, Unit = suffix, Rank = name.Length > 0 ? Array.IndexOf(TimeNames, name) : TimeNames.Length };
            }
        }

        return null;
    }

    private Column? AsAxis(string unit, Sensor bare)
    {
        string key = Key.Replace("axis", "", StringComparison.Ordinal).Replace("raw", "", StringComparison.Ordinal);
        for (int at = key.Length - 1; at >= 0; at--)
        {
            if (key[at] is not ('x' or 'y' or 'z'))
            {
                continue;
            }

            (string before, string after) = (key[..at], key[(at + 1)..]);
            if (at == 0 && SensorNamed(after) != Sensor.Other && after != "g")
            {
                (before, after) = (after, "");
            }

            string stated = after.Length > 0 ? after : unit;
            Sensor sensor = before.Length > 0 ? SensorEnding(before) : Unit.Turn(stated) is not null ? Sensor.Gyroscope : bare;
            bool fits = UnitOf(sensor, stated) is not null || (after.Length == 0 && (before.Length > 1 || unit is "" or "raw" or "counts" or "lsb"));
            if (sensor != Sensor.Other && fits)
            {
                int rank = before.Length == 0 ? 2 : SensorNamed(before) == sensor ? 0 : 1;
                return this with { Sensor = sensor, Axis = key[at] - 'x', Unit = UnitOf(sensor, stated), Rank = rank };
            }
        }

        return null;
    }

    private static Sensor SensorEnding(string key) =>
        Array.Find(SensorNames, names => names.Words.Any(word => word.Length > 2 ? key.EndsWith(word, StringComparison.Ordinal) : key == word))?.Sensor ?? Sensor.Other;

    /// <summary>A name in another language still gives itself away by its unit, as in <c>Beschleunigung x (m/s^2)</c>.</summary>
    private Column? ByUnit(string words, string unit)
    {
        if (Unit.Time(unit) is { } time)
        {
            return this with { Sensor = Sensor.Time, Unit = time, Rank = TimeNames.Length + 1 };
        }

        Sensor sensor = Unit.Acceleration(unit) is not null ? Sensor.Accelerometer : unit is not ("deg" or "rad") && Unit.Turn(unit) is not null ? Sensor.Gyroscope : Sensor.Other;
        string? axis = words.ToLowerInvariant().Split(' ', '_', '-', '.').LastOrDefault(word => word is "x" or "y" or "z");
        return sensor == Sensor.Other || axis is null ? null : this with { Sensor = sensor, Axis = axis[0] - 'x', Unit = UnitOf(sensor, unit), Rank = 3 };
    }

    private sealed record Names(Sensor Sensor, string[] Words);
}
