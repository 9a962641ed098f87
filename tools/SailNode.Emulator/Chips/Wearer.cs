using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Emulator.Chips;

/// <summary>The true motion at each moment of the rig's clock: the first pose, then the recording, then rest.</summary>
internal sealed class Wearer : IDisposable
{
    private const double SameTime = 2e-6;

    private readonly IEnumerator<Sample> _rows;
    private readonly double _firstTime;
    private readonly bool _isEmpty;
    private Sample _before;
    private Sample _after;
    private bool _hasRows;

    public Wearer(IEnumerable<Sample> samples)
    {
        _rows = samples.ThenRest().GetEnumerator();
        _hasRows = _rows.MoveNext();
        _isEmpty = !_hasRows;
        _before = _after = _hasRows ? _rows.Current : default;
        _firstTime = _before.Time;
        HasTurned = _after.Turn != Vector3.Zero;
    }

    /// <summary>When the recording's first row happens, in nanoseconds on the rig's clock; null while the first pose is held.</summary>
    public long? Origin { get; set; }

    /// <summary>The time of the latest row that any reading has drawn on.</summary>
    public double SeenUntil { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether any row so far has a turn rate; none has in a recording without a gyro.</summary>
    public bool HasTurned { get; private set; }

    /// <summary>A moment of the rig's clock on the recording's.</summary>
    public double TimeOf(long now) => Origin is { } origin ? _firstTime + ((now - origin) / 1e9) : _firstTime;

    public bool IsOverAt(long now) => _isEmpty || (!_hasRows && TimeOf(now) >= _after.Time);

    /// <summary>In g and deg/s. Moments must come in order.</summary>
    public (Vector3 Acceleration, Vector3 Turn) At(long now)
    {
        if (!(now >= Origin))
        {
            return (_before.Acceleration, Vector3.Zero);
        }

        double time = TimeOf(now);
        while (_after.Time <= time + SameTime)
        {
            _before = _after;
            if (!(_hasRows = _hasRows && _rows.MoveNext()))
            {
                break;
            }

            _after = _rows.Current;
            HasTurned |= _after.Turn != Vector3.Zero;
        }

        double span = _after.Time - _before.Time;
        bool isAtRow = time - _before.Time < SameTime;
        if (isAtRow || span is <= 0 or > Resampling.GapSeconds + SameTime)
        {
            // The wearer keeps still through a gap: interpolating would show the node the distant future.
            SeenUntil = _before.Time;
            return (_before.Acceleration, isAtRow ? _before.Turn : Vector3.Zero);
        }

        SeenUntil = _after.Time;
        float share = (float)((time - _before.Time) / span);
        return (Vector3.Lerp(_before.Acceleration, _after.Acceleration, share), Vector3.Lerp(_before.Turn, _after.Turn, share));
    }

    public void Dispose() => _rows.Dispose();
}
