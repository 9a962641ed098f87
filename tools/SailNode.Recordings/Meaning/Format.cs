using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Meaning;

/// <summary>A known layout of columns, and the units that its source writes without stating them.</summary>
internal sealed record Format(string Name, Unit? Time = null, Unit? Acceleration = null, Unit? Turn = null)
{
    /// <summary>The LSM9DS1's rate, and the rows in one capture of Arduino's gesture sketch.</summary>
    public const int ArduinoRate = 119;

    public static readonly Format Own = new("SailNode CSV", Unit.Seconds, Unit.G, Unit.DegreesPerSecond);
    public static readonly Format Arduino = new("Arduino serial log", null, Unit.G, Unit.DegreesPerSecond);
    public static readonly Format SensorLogger = new("Sensor Logger", Unit.Seconds, Unit.MetresPerSecondSquared, Unit.RadiansPerSecond);
    public static readonly Format PhysicsToolbox = new("Physics Toolbox", Unit.Seconds, Unit.G, Unit.RadiansPerSecond);
    public static readonly Format EdgeImpulse = new("Edge Impulse", Unit.OfTime[1]);
    public static readonly Format Phyphox = new("phyphox");
    public static readonly Format Generic = new("CSV");

    private static readonly Format PhysicsToolboxLinear = PhysicsToolbox with { Acceleration = Unit.MetresPerSecondSquared };

    public static Format Of(ITable table)
    {
        ColumnMap columns = table.Columns;
        string axis = columns.Main![0].Key;
        bool statesUnit = columns.Main[0].Unit is not null;
        return (columns.Time?.Key, axis) switch
        {
            _ when table is EdgeImpulseJson => EdgeImpulse,
            ("t", "ax") => Own,
            ("secondselapsed", "x") => SensorLogger,
            ("time", "gfx") => PhysicsToolbox,
            ("time", "ax") when columns.Has("at") || columns.Has("atotal") => PhysicsToolboxLinear,
            ("time", "accelerometerx") when statesUnit && columns.Turn is not null => new Format("x-io Fusion"),
            ("time", "x" or "accelerationx" or "linearaccelerationx" or "gyroscopex" or "gravityx") when statesUnit => Phyphox,
            (_, "accelerometerx") when columns.Has("sequence") => new Format("SensiML"),
            ("timestamp", "accx") => EdgeImpulse,
            (null, "ax") when columns.Counter is null && columns.Turn is not null => Arduino,
            _ => Generic,
        };
    }
}
