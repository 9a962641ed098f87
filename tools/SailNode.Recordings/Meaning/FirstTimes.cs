using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Meaning;

/// <summary>The readable times of a file's first rows, in the file's own unit.</summary>
internal sealed class FirstTimes
{
    /// <summary>No count of samples gets this high, but milliseconds since 1970 do.</summary>
    private const double LargestCount = 1e11;

    private readonly double[] _times;

    public FirstTimes(ReadOnlySpan<Row> rows)
    {
        _times = new double[rows.Length];
        var steps = new double[rows.Length];
        int advances = 0;
        foreach (Row row in rows)
        {
            if (row.IsBroken || !double.IsFinite(row.Time))
            {
                continue;
            }

            if (Count > 0 && row.Time > _times[Count - 1])
            {
                steps[advances++] = row.Time - _times[Count - 1];
            }

            _times[Count++] = row.Time;
            AreDates |= row.IsDate;
            CouldCount &= double.IsInteger(row.Time) && row.Time < LargestCount;
        }

        Array.Sort(steps, 0, advances);
        UsualStep = advances > 0 ? steps[(advances - 1) / 2] : double.NaN;
        AdvancingShare = Count > 1 ? (double)advances / (Count - 1) : 1;
    }

    public int Count { get; }

    public bool AreDates { get; }

    public bool CouldCount { get; } = true;

    /// <summary>The median step forward; NaN if there is none.</summary>
    public double UsualStep { get; }

    public double AdvancingShare { get; }

    /// <summary>Skips wild values at the start: the first time that one of the next two is near.</summary>
    public double FirstWithNeighbour(double distance)
    {
        for (int index = 0; index + 1 < Count; index++)
        {
            if (Math.Abs(_times[index + 1] - _times[index]) <= distance || (index + 2 < Count && Math.Abs(_times[index + 2] - _times[index]) <= distance))
            {
                return _times[index];
            }
        }

        return _times[0];
    }
}
