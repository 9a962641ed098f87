namespace SailNode.Recordings.Tables;

/// <summary>What a column, or a file of an export, measures.</summary>
internal enum Sensor
{
    Other,

    /// <summary>Acceleration that is known to include gravity.</summary>
    Total,

    Accelerometer,

    /// <summary>Acceleration that is known to lack gravity.</summary>
    Linear,

    Gravity,
    Gyroscope,
    Time,
    Counter,
    Label,
}
