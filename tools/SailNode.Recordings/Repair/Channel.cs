using System.Numerics;

namespace SailNode.Recordings.Repair;

/// <summary>Converts one sensor's three axes, fills in what is missing, and watches for clipping.</summary>
internal sealed class Channel
{
    private const int ClippedRun = 3;

    private readonly double _scale;
    private readonly float _smallestRange;
    private readonly float _nodeRange;
    private readonly bool _isTurn;
    private Vector3 _last;
    private double _lastWhole = double.NegativeInfinity;
    private float _peak;
    private int _run;
    private long _clipped;
    private long _firstClipped;

    private Channel(Unit unit, float smallestRange, float nodeRange, bool isTurn) =>
        (_scale, _smallestRange, _nodeRange, _isTurn) = (unit.Scale, smallestRange, nodeRange, isTurn);

    public bool WasMissing { get; private set; }

    public bool WasOutOfRange { get; private set; }

    /// <param name="unit">The file's.</param>
    /// <param name="first">The file's first whole reading, which stands in for those missing before it.</param>
    public static Channel OfAcceleration(Unit unit, Vector3 first) =>
        new(unit, 1.9f, Dsp.Units.MaxAcceleration / Dsp.Units.OneG, isTurn: false) { _last = first * (float)unit.Scale };

    public static Channel OfTurn(Unit unit) => new(unit, 240, Dsp.Units.MaxTurnRate / Dsp.Units.OneDegreePerSecond, isTurn: true);

    public Vector3 Convert(Vector3 raw, double time, long line)
    {
        Vector3 value = raw * (float)_scale, size = Vector3.Abs(value);
        WasMissing = !(size.X + size.Y + size.Z < 100 * _nodeRange);
        WasOutOfRange = false;
        if (WasMissing)
        {
            // A turn rate that is held for long would be a made-up movement.
            Vector3 held = _isTurn && time - _lastWhole > Resampling.GapSeconds ? Vector3.Zero : _last;
            return _last = Vector3.ConditionalSelect(Vector3.LessThan(size, new Vector3(30 * _nodeRange)), value, held);
        }

        if (size.X >= _smallestRange || size.Y >= _smallestRange || size.Z >= _smallestRange)
        {
            WatchClipping(value, Math.Max(size.X, Math.Max(size.Y, size.Z)), line);
        }
        else
        {
            _run = 0;
        }

        _lastWhole = time;
        return _last = value;
    }

    public void Finish(Tally tally)
    {
        if (_clipped > 0)
        {
            tally.Add(_isTurn ? Flaw.ClippedTurn : Flaw.ClippedAcceleration, _firstClipped, _clipped);
        }
    }

    /// <summary>Clipping is one axis that stands still at the file's largest value while the others move.</summary>
    private void WatchClipping(Vector3 value, float size, long line)
    {
        WasOutOfRange = size > 1.02f * _nodeRange;
        if (WasOutOfRange)
        {
            return;
        }

        _clipped = size > 1.1f * _peak ? 0 : _clipped;
        _peak = Math.Max(_peak, size);
        int axis = Math.Abs(value.X) == size ? 0 : Math.Abs(value.Y) == size ? 1 : 2;
        if (size < 0.9f * _peak || value[axis] != _last[axis])
        {
            _run = 1;
        }
        else if (value != _last && ++_run >= ClippedRun)
        {
            _firstClipped = _clipped == 0 ? line - ClippedRun + 1 : _firstClipped;
            _clipped += _run == ClippedRun ? ClippedRun : 1;
        }
    }
}
