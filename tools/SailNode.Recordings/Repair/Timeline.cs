using SailNode.Recordings.Meaning;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Repair;

/// <summary>Gives every row a time in seconds that never goes backward and never leaps absurdly far.</summary>
internal sealed class Timeline(Clock clock, double origin, Tally tally)
{
    /// <summary>The longest gap that keeps its length.</summary>
    public const double LongestGap = 600;

    public const double ShortenedSeconds = 2;

    /// <summary>Beyond this much gap in all, every further one is shortened.</summary>
    private const double GapBudget = 3600;

    /// <summary>A blank line after fewer rows than this is only an empty row.</summary>
    private const int ShortestCapture = 20;

    private readonly double _dropout = clock.IsCounter ? 1.5 * clock.Step : Math.Max(4.5 * clock.Step, 0.05);
    private double _last = double.NaN;
    private double _shift;
    private double _gaps;
    private long _rows;
    private long _captureStart;

    /// <summary>How many blank-line-separated captures have begun.</summary>
    public int Captures { get; private set; } = 1;

    /// <param name="row">The row to place.</param>
    /// <param name="following">The next row's time as the file gives it, or NaN: it tells a wild value from a real jump.</param>
    public double Place(in Row row, double following)
    {
        if (clock.Scale is not { } scale)
        {
            return Counted(row);
        }

        double time = (row.Time * scale) - origin + _shift;
        double step = time - _last;
        return _last = step > 0 && step <= _dropout && step <= Resampling.GapSeconds ? time : Irregular(row, time, (following * scale) - origin + _shift);
    }

    private double Counted(in Row row)
    {
        if (clock.HasCaptures && row.FollowsBlank && _rows - _captureStart >= ShortestCapture)
        {
            (_captureStart, _shift) = (_rows, _shift + ShortenedSeconds);
            Captures++;
        }

        return (_rows++ * clock.Step) + _shift;
    }

    private double Irregular(in Row row, double time, double next)
    {
        if (double.IsNaN(_last))
        {
            double start = clock.Start - origin;
            return Math.Abs(time - start) < 1e-6 ? time : Noted(double.IsNaN(time) ? Flaw.MissingTime : Flaw.WildTime, row, start - clock.Step);
        }

        double step = time - _last;
        bool isFar = Math.Abs(step) > Resampling.GapSeconds + 1e-9;
        bool nextGoesOn = next >= _last && (step < 0 || next < time);
        if (!double.IsFinite(time) || (isFar && (nextGoesOn || (double.IsNaN(next) && Math.Abs(step) > LongestGap))) || (row.IsBroken && isFar))
        {
            double between = next >= _last ? Math.Min(_last + clock.Step, (_last + next) / 2) : _last + clock.Step;
            return row.IsBroken ? between : Noted(double.IsNaN(time) ? Flaw.MissingTime : Flaw.WildTime, row, between);
        }

        if (!isFar)
        {
            return step > 0 ? Noted(Flaw.Dropout, row, time) : Noted(step == 0 ? Flaw.RepeatedTime : Flaw.BackwardTime, row, _last);
        }

        if (step > 0 && (step <= ShortenedSeconds || (step <= LongestGap && (_gaps += step) <= GapBudget)))
        {
            return Noted(Flaw.Gap, row, time);
        }

        // Beyond this a double no longer resolves the step, so the clock cannot be followed there.
        if (Math.Abs(step) > 1e11)
        {
            return Noted(Flaw.WildTime, row, _last + clock.Step);
        }

        _shift += ShortenedSeconds - step;
        return Noted(step < 0 ? Flaw.Restart : Flaw.LongGap, row, _last + ShortenedSeconds);
    }

    private double Noted(Flaw flaw, in Row row, double time)
    {
        tally.Add(flaw, row.Line);
        return time;
    }
}
