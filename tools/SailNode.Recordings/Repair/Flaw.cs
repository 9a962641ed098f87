namespace SailNode.Recordings.Repair;

/// <summary>Something wrong with single rows, which is counted and reported once.</summary>
internal sealed record Flaw(string Kind, string One, string Many, string Remedy)
{
    public static readonly Flaw TextLine = new("text line", "line without numbers", "lines without numbers", "skipped");
    public static readonly Flaw BrokenRow = new("broken row", "row with too few or too many cells", "rows with too few or too many cells", "the values before are kept");
    public static readonly Flaw MissingValue = new("missing value", "row with an empty cell, NaN or an unreadable number", "rows with an empty cell, NaN or an unreadable number", "the value before is kept");
    public static readonly Flaw OpeningZeros = new("opening zeros", "row of zeros before the sensor started", "rows of zeros before the sensor started", "the first reading is used");
    public static readonly Flaw MissingTime = new("missing time", "row without a readable time", "rows without a readable time", "placed one step after the row before");
    public static readonly Flaw RepeatedTime = new("repeated time", "repeated timestamp", "repeated timestamps", "the rows are kept");
    public static readonly Flaw BackwardTime = new("backward time", "timestamp that steps backward", "timestamps that step backward", "given the time of the row before");
    public static readonly Flaw WildTime = new("wild time", "timestamp far from its neighbours", "timestamps far from their neighbours", "placed between them");
    public static readonly Flaw Restart = new("clock restart", "backward jump of the clock", "backward jumps of the clock", "the rows that follow go on after a pause");
    public static readonly Flaw Dropout = new("dropout", "short gap of lost samples", "short gaps of lost samples", "interpolated");
    public static readonly Flaw Gap = new("gap", $"gap of over {Resampling.GapSeconds} s", $"gaps of over {Resampling.GapSeconds} s", "the wearer is taken to keep still");
    public static readonly Flaw LongGap = new("long gap", "very long gap", "very long gaps", $"shortened to {Timeline.ShortenedSeconds} s, so later times are earlier than the file's");
    public static readonly Flaw ClippedAcceleration = new("clipped acceleration", "sample clipped at the accelerometer's range", "samples clipped at the accelerometer's range", "kept as recorded");
    public static readonly Flaw ClippedTurn = new("clipped turn rate", "sample clipped at the gyroscope's range", "samples clipped at the gyroscope's range", "kept as recorded");
    public static readonly Flaw OutOfRange = new("out of range", "row beyond a node's 16 g or 2048 deg/s", "rows beyond a node's 16 g or 2048 deg/s", "a node clips them; check --accel-unit and --gyro-unit");
    public static readonly Flaw Uncovered = new("uncovered", "sample that another sensor's file does not cover", "samples that another sensor's file does not cover", "no turn, and unchanged gravity, are assumed");
    public static readonly Flaw LabelCase = new("label case", "label that differs from an earlier one only in letter case", "labels that differ from an earlier one only in letter case", "the first spelling is used");
    public static readonly Flaw LabelEncoding = new("label encoding", "label that is not UTF-8", "labels that are not UTF-8", "read as Windows-1252; pass --encoding if that is wrong");
}
