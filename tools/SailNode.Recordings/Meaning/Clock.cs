using SailNode.Recordings.Repair;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Meaning;

/// <summary>How a file tells the time.</summary>
/// <param name="Scale">Turns the time column into seconds; null if rows are counted instead.</param>
/// <param name="Step">The usual seconds between rows.</param>
/// <param name="Basis">The unit and how it is known, for people.</param>
internal sealed record Clock(double? Scale, double Step, UnitBasis Basis)
{
    /// <summary>Three years: a clock that reads more than this in seconds gives the date.</summary>
    private const double DateSeconds = 1e8;

    /// <summary>Motion is sampled between 2.5 Hz and 2.5 kHz. Units lie a thousand apart, so only one fits.</summary>
    private const double LongestStep = 0.4;

    /// <summary>The first sound time, in seconds.</summary>
    public double Start { get; private init; }

    /// <summary>Whether times count from the recording's start, since the clock's own zero lies far back.</summary>
    public bool IsDate { get; private init; }

    public bool IsCounter { get; private init; }

    public bool HasCaptures { get; private init; }

    /// <param name="file">Gives the table, the user's flags and a place for findings.</param>
    /// <param name="head">The first rows.</param>
    public static Clock Of(Interpretation file, ReadOnlySpan<Row> head)
    {
        ColumnMap columns = file.Table.Columns;
        if (file.Table.Interval is { } interval)
        {
            return Checked(file, new Clock(null, interval, new UnitBasis($"one row every {interval * 1000:0.###} ms", UnitBasis.Header)));
        }

        if ((columns.Time ?? columns.Counter) is not { } column)
        {
            return Untimed(file, head);
        }

        var times = new FirstTimes(head);
        (double step, bool isDate) = (times.UsualStep, times.AreDates);
        if (times.Count == 0 || (times.AdvancingShare < 0.5 && (file.Options.Rate is not null || times.AdvancingShare < 0.1 || (isDate && step >= 1))))
        {
            return Counting(file) ?? throw file.Error($"the column {column.Name} {(times.Count == 0 ? "holds no readable time" : "does not advance from row to row")}; pass --rate with the samples per second");
        }

        Clock clock = isDate ? new Clock(1, step, new UnitBasis("date or time of day", UnitBasis.Data)) : Numeric(file, column, step, times);
        double scale = clock.Scale!.Value;
        double start = times.FirstWithNeighbour(Timeline.LongestGap / scale) * scale;
        return Checked(file, clock with { Step = double.IsNaN(step) ? 0.01 : step * scale, Start = start, IsDate = isDate || Math.Abs(start) > DateSeconds });
    }

    private static Clock Numeric(Interpretation file, Column column, double step, FirstTimes times)
    {
        bool isCounter = column.Sensor == Sensor.Counter;
        Unit? stated = isCounter ? null : column.Unit ?? file.Options.TimeUnit;
        if (stated is not null)
        {
            return new Clock(stated.Scale, step, new UnitBasis(stated.Name, column.Unit is null ? "--time-unit" : UnitBasis.Header));
        }

        // Steps of exactly 1 are milliseconds at 1 kHz, or far more often a count of samples.
        if (isCounter || (step == 1 && times.CouldCount))
        {
            return file.Options.Rate is { } rate
                ? new Clock(1 / rate, step, new UnitBasis($"counter at {rate} Hz", "--rate")) { IsCounter = true }
                : throw file.Error($"the column {column.Name} counts samples and no rate is stated; pass --rate with the samples per second{(isCounter ? "" : ", or --time-unit if it is a time")}");
        }

        Unit? usual = file.Format.Time;
        if (double.IsNaN(step) || (usual is not null && step * usual.Scale is > 1e-4 and < 1))
        {
            return new Clock((usual ?? Unit.Seconds).Scale, step, new UnitBasis((usual ?? Unit.Seconds).Name, UnitBasis.Format));
        }

        Unit found = Array.Find(Unit.OfTime, unit => step * unit.Scale is >= LongestStep / 1000 and < LongestStep)
            ?? throw file.Error($"cannot tell the unit of the column {column.Name}, which advances by {step:G4}; pass --time-unit s, ms, us or ns");
        if (usual is not null)
        {
            file.Note("time unit", $"the column {column.Name} should be in {usual.Name} but advances by {step:G4}, so it is read as {found.Name}; pass --time-unit if that is wrong");
        }

        return new Clock(found.Scale, step, new UnitBasis(found.Name, UnitBasis.Data));
    }

    private static Clock Untimed(Interpretation file, ReadOnlySpan<Row> head)
    {
        if (Counting(file) is { } counting)
        {
            return counting with { HasCaptures = file.Format == Format.Arduino };
        }

        // Without the sketch's spelling or its captures, this is just as likely a file that has lost its time column.
        bool isSketch = file.Table.Columns.Main![0].Name == "aX" || head.Length == Format.ArduinoRate || (head.Length > Format.ArduinoRate && head[Format.ArduinoRate].FollowsBlank);
        if (file.Format != Format.Arduino || !isSketch)
        {
            throw file.Error("no column named t (time); add it, or pass --rate with the samples per second");
        }

        file.Note("assumed rate", $"an Arduino log has no times, so it is read at the LSM9DS1's {Format.ArduinoRate} Hz; pass --rate for another sensor");
        return new Clock(null, 1.0 / Format.ArduinoRate, new UnitBasis($"{Format.ArduinoRate} rows a second", UnitBasis.Format)) { HasCaptures = true };
    }

    private static Clock? Counting(Interpretation file) =>
        file.Options.Rate is { } rate ? Checked(file, new Clock(null, 1 / rate, new UnitBasis($"{rate} rows a second", "--rate"))) : null;

    private static Clock Checked(Interpretation file, Clock clock)
    {
        if (clock.Step is > 2 or < 2e-5)
        {
            throw file.Error($"its rows lie {clock.Step:G3} s apart, which is not a recording of motion; check the unit of its time ({clock.Basis.Unit}, from {clock.Basis.From})");
        }

        if (clock.Step > 1.0 / 15)
        {
            file.Note("low rate", $"its rate is {1 / clock.Step:0.#} Hz, and recognition needs about 20 Hz or more");
        }

        return clock;
    }
}
