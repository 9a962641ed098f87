using System.Numerics;

namespace SailNode.Recordings.Repair;

/// <summary>Gives one sensor's values at the instants of another, whose clock ticks at other moments.</summary>
internal sealed class Follower(SensorFile.Reading reading) : IDisposable
{
    private Sample? _before;
    private Sample? _after;
    private bool _hasEnded;

    /// <summary>Whether the file had a sample near the latest instant asked for.</summary>
    public bool Covers { get; private set; }

    /// <param name="time">Never less than in the call before.</param>
    public Sample At(double time)
    {
        while (!_hasEnded && !(_after?.Time >= time))
        {
            _before = _after;
            _hasEnded = !reading.TryRead(out Sample next);
            _after = _hasEnded ? null : next;
        }

        if (_before is { } from && _after is { } to && to.Time - from.Time <= Resampling.GapSeconds)
        {
            float share = (float)((time - from.Time) / (to.Time - from.Time));
            Covers = true;
            return new Sample(time, Vector3.Lerp(from.Acceleration, to.Acceleration, share), Vector3.Lerp(from.Turn, to.Turn, share), "");
        }

        Sample nearest = (_before is null || _after?.Time - time < time - _before?.Time ? _after : _before) ?? default;
        Covers = Math.Abs(nearest.Time - time) <= Resampling.GapSeconds / 2;
        return Covers ? nearest : nearest with { Turn = Vector3.Zero };
    }

    /// <summary>Reads the rest, so that damage at the file's end is noticed too.</summary>
    public IEnumerable<Finding> Finish()
    {
        At(double.PositiveInfinity);
        return reading.Finish();
    }

    public void Dispose() => reading.Dispose();
}
