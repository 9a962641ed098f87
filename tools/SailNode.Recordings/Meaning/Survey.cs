using System.Numerics;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Meaning;

/// <summary>Gathers what the values themselves say about their units. It answers only when the answer is beyond doubt.</summary>
/// <param name="step">The usual seconds between rows.</param>
internal sealed class Survey(double step)
{
    /// <summary>No gyroscope measures 40 rad/s, and none measures 4,500 deg/s.</summary>
    private const float MostRadians = 40, MostDegrees = 4500;

    private static readonly Unit[] Candidates = [Unit.G, Unit.MetresPerSecondSquared];

    private readonly int _blockRows = Math.Max(2, (int)(1 / step));
    private readonly int[] _rowsNearGravity = new int[2];
    private readonly int[] _blocksNearGravity = new int[2];
    private readonly long[] _violentRows = new long[2];
    private readonly TiltCheck _tilt = new(step);
    private Vector3 _blockSum;
    private double _logSize;
    private int _blocks;
    private long _fastTurns;
    private long _absurdTurns;
    private bool _accelerationHasFractions;
    private bool _turnHasFractions;

    public long Accelerations { get; private set; }

    public long Turns { get; private set; }

    public Vector3 FirstAcceleration { get; private set; }

    public float PeakTurn { get; private set; }

    /// <summary>The geometric mean of the acceleration's size, which a few wild values hardly move.</summary>
    public double TypicalAcceleration => Accelerations == 0 ? 0 : Math.Exp(_logSize / Accelerations);

    /// <summary>The unit in which gravity shows.</summary>
    public Unit? GravityUnit
    {
        get
        {
            for (int index = 0; index < Candidates.Length; index++)
            {
                // Gravity-free motion in m/s² can idle near 1 too, but it then spends far longer above 6 than motion in g does.
                bool plausible = TypicalAcceleration * Candidates[index].Scale is > 0.5 and < 4 && _violentRows[index] * 20 <= Accelerations;
                if (plausible && (_rowsNearGravity[index] * 2L > Accelerations || (_blocks >= 2 && _blocksNearGravity[index] * 4L >= _blocks * 3L)))
                {
                    return Candidates[index];
                }
            }

            return null;
        }
    }

    /// <summary>Nobody keeps up 5 g, so such values are m/s² even where gravity does not show.</summary>
    public Unit? AccelerationUnit => GravityUnit ?? (TypicalAcceleration is > 5 and < 30 && _accelerationHasFractions ? Unit.MetresPerSecondSquared : null);

    /// <param name="wholeDegreesFit">Whether whole numbers may be deg/s; otherwise they could be raw counts.</param>
    public Unit? TurnUnit(bool wholeDegreesFit)
    {
        if (_absurdTurns * 100 > Turns || !(_turnHasFractions || wholeDegreesFit))
        {
            return null;
        }

        return _fastTurns >= 3 ? Unit.DegreesPerSecond : GravityUnit is { } unit ? _tilt.Verdict(1 / unit.Scale, PeakTurn) : null;
    }

    public void Add(in Row row)
    {
        bool hasTurn = Row.IsWhole(row.Turn);
        if (hasTurn)
        {
            float size = row.Turn.Length();
            Turns++;
            PeakTurn = Math.Max(PeakTurn, size);
            _fastTurns += size > MostRadians ? 1 : 0;
            _absurdTurns += size > MostDegrees ? 1 : 0;
            _turnHasFractions |= row.Turn != Vector3.Round(row.Turn);
        }

        // All zeros is a sensor that has not started.
        if (row.Acceleration.Length() is > 0 and < 1e9f)
        {
            AddAcceleration(row.Acceleration);
            if (hasTurn && row.Turn.Length() < MostDegrees)
            {
                _tilt.Add(row.Acceleration, row.Turn);
            }
        }
    }

    private void AddAcceleration(Vector3 value)
    {
        FirstAcceleration = Accelerations++ == 0 ? value : FirstAcceleration;
        _accelerationHasFractions |= value != Vector3.Round(value);
        _logSize += MathF.Log(value.Length());
        _blockSum += value;
        bool endsBlock = Accelerations % _blockRows == 0;
        for (int index = 0; index < Candidates.Length; index++)
        {
            _rowsNearGravity[index] += value.Length() * Candidates[index].Scale is > 0.88 and < 1.12 ? 1 : 0;
            _violentRows[index] += value.Length() * Candidates[index].Scale > 6 ? 1 : 0;
            _blocksNearGravity[index] += endsBlock && _blockSum.Length() / _blockRows * Candidates[index].Scale is > 0.7 and < 1.4 ? 1 : 0;
        }

        if (endsBlock)
        {
            (_blockSum, _blocks) = (default, _blocks + 1);
        }
    }
}
