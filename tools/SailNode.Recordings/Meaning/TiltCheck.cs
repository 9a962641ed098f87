using System.Numerics;

namespace SailNode.Recordings.Meaning;

/// <summary>
/// Tells rad/s from deg/s. Turned back by the integral of the right turn rate, acceleration averages to a gravity that
/// stays put; in the wrong unit the gyroscope turns it 57 times too far or too little.
/// </summary>
/// <param name="step">The seconds between rows.</param>
internal sealed class TiltCheck(double step)
{
    /// <summary>Long enough for a stride or a stroke to average out.</summary>
    private const double BlockSeconds = 0.6;

    private const int FewestBlocks = 3;

    /// <summary>Less than this could be the bias of a gyroscope in rad/s.</summary>
    private const float SmallestTellingTurn = 0.2f;

    private readonly int _blockRows = Math.Max(2, (int)(BlockSeconds / step));
    private readonly Hypothesis _radians = new((float)step);
    private readonly Hypothesis _degrees = new((float)step * MathF.PI / 180);
    private Vector3 _lastTurn;
    private long _rows;

    public void Add(Vector3 acceleration, Vector3 turn)
    {
        bool endsBlock = ++_rows % _blockRows == 0;
        _radians.Add(acceleration / _blockRows, (turn + _lastTurn) / 2, endsBlock);
        _degrees.Add(acceleration / _blockRows, (turn + _lastTurn) / 2, endsBlock);
        _lastTurn = turn;
    }

    /// <param name="gravity">The size of 1 g in the file.</param>
    /// <param name="peakTurn">The largest turn rate so far, in the file's unit.</param>
    public Unit? Verdict(double gravity, float peakTurn)
    {
        (double asRadians, double asDegrees) = (_radians.Miss(gravity), _degrees.Miss(gravity));
        return _rows < FewestBlocks * _blockRows || peakTurn < SmallestTellingTurn ? null
            : asRadians < 0.5 * asDegrees && asDegrees > 0.02 ? Unit.RadiansPerSecond
            : asRadians > 20 * asDegrees ? Unit.DegreesPerSecond
            : null;
    }

    private sealed class Hypothesis(float radiansPerRow)
    {
        private Quaternion _pose = Quaternion.Identity;
        private Vector3 _mean;
        private Vector3 _lastMean;
        private long _blocks;
        private double _wander;
        private double _sizes;
        private double _squaredSizes;

        public void Add(Vector3 shareOfMean, Vector3 turn, bool endsBlock)
        {
            _pose = Quaternion.Normalize(_pose * new Quaternion(turn * (radiansPerRow / 2), 1));
            _mean += Vector3.Transform(shareOfMean, _pose);
            if (endsBlock)
            {
                _wander += _blocks++ > 0 ? Vector3.DistanceSquared(_mean, _lastMean) : 0;
                _sizes += _mean.Length();
                _squaredSizes += _mean.LengthSquared();
                (_lastMean, _mean) = (_mean, default);
            }
        }

        /// <summary>In g²: how far the block means moved, and how far their size was from 1 g.</summary>
        public double Miss(double gravity) => ((_wander + _squaredSizes) / (gravity * gravity)) - (2 * _sizes / gravity) + _blocks;
    }
}
