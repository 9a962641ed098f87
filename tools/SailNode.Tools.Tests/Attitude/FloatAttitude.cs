using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Attitude;

/// <summary>
/// The floating-point twin of the attitude filter: the same model as a textbook Kalman filter, with one 7 x 7 covariance and
/// exact rotations. It has no remedies for a missing or clipped gyroscope. Time is in blocks, as on the device.
/// </summary>
internal sealed class FloatAttitude
{
    private const int Block = 25, Tilt = 0, Velocity = 2, Bias = 4, States = 7;
    private const double DegreePerSecond = Math.PI / 180 * Block * KnownMotion.Step;

    private readonly double[,] _covariance = new double[States, States];
    private readonly double[] _error = new double[States];
    private readonly List<(Sample Sample, Vector3 Level, Vector3 Velocity)> _block = [];
    private Quaternion _orientation;
    private Vector3 _bias, _velocity, _gathered, _restAcceleration, _restTurn;
    private double _turning, _motion = 0.04;
    private int _blocks, _steadyBlocks;

    public FloatAttitude(Sample first)
    {
        _orientation = Levelling(first.Acceleration);
        double[] spreads = [0.15, 0.15, 0.4, 0.4, 2 * DegreePerSecond, 2 * DegreePerSecond, 2 * DegreePerSecond];
        for (int i = 0; i < States; i++)
        {
            _covariance[i, i] = spreads[i] * spreads[i];
        }
    }

    public Vector3 Up { get; private set; }

    public void Add(Sample sample)
    {
        Vector3 turn = (Vector3.DegreesToRadians(sample.Turn) * (float)KnownMotion.Step) - (_bias / Block);
        bool isFast = turn.Length() > float.DegreesToRadians(2.3f);
        Quaternion sensedAt = _orientation * Rotation(isFast ? turn / 2 : turn);
        _orientation = Quaternion.Normalize(_orientation * Rotation(turn));
        _turning += isFast ? turn.LengthSquared() / 4 : 0;
        Up = InSensorAxes(Vector3.UnitZ);
        Vector3 level = Vector3.Transform(sample.Acceleration, sensedAt) / Block;
        _block.Add((sample, level, _velocity += level with { Z = 0 }));
        if (_block.Count == Block)
        {
            EndBlock();
            _block.Clear();
            _turning = 0;
        }
    }

    private static Quaternion Rotation(Vector3 turn) => Quaternion.CreateFromAxisAngle(turn / (turn.Length() + 1e-20f), turn.Length());

    private static Quaternion Levelling(Vector3 up) => Quaternion.Normalize(new Quaternion(up.Y, -up.X, 0, up.Length() + up.Z));

    private static float Distance(Vector3 a, Vector3 b) => Vector3.Sum(Vector3.Abs(a - b));

    private static Vector3 Mean(IEnumerable<Vector3> values) => values.Aggregate(Vector3.Add) / Block;

    private Vector3 InSensorAxes(Vector3 level) => Vector3.Transform(level, Quaternion.Conjugate(_orientation));

    private void EndBlock()
    {
        Vector3 acceleration = Mean(_block.Select(step => step.Sample.Acceleration)), turn = Mean(_block.Select(step => step.Sample.Turn));
        bool isSteady = Distance(turn, _restTurn) < 0.6 && Distance(acceleration, _restAcceleration) < 0.02;
        (_steadyBlocks, _restAcceleration, _restTurn) = isSteady ? (_steadyBlocks + 1, _restAcceleration, _restTurn) : (0, acceleration, turn);
        if (++_blocks <= 4)
        {
            _gathered += Mean(_block.Select(step => step.Level)) * Block;
            (_orientation, _gathered, _velocity) = (Levelling(_gathered) * _orientation, Vector3.UnitZ * _gathered.Length(), default);
            return;
        }

        Predict();
        for (int axis = 0; axis < 3 && _steadyBlocks >= 6; axis++)
        {
            Observe(Bias + axis, (turn[axis] * DegreePerSecond) - _bias[axis], Math.Pow(0.1 * DegreePerSecond, 2));
        }

        Vector3 mean = Mean(_block.Select(step => step.Velocity)), measured = Vector3.Clamp(mean, new Vector3(-1.5f), new Vector3(1.5f));
        double rise = (measured.LengthSquared() / 2) - _motion;
        _motion += rise / (rise > 0 ? 2 : 16);
        Observe(Velocity, measured.X, 0.0036 + (2 * _motion));
        Observe(Velocity + 1, measured.Y, 0.0036 + (2 * _motion));

        float[] error = Array.ConvertAll(_error, value => (float)value);
        _orientation = Rotation(new Vector3(error[Tilt + 1], -error[Tilt], 0)) * _orientation;
        _velocity -= mean - measured + new Vector3(error[Velocity], error[Velocity + 1], 0);
        _bias += new Vector3(error.AsSpan(Bias));
        Array.Clear(_error);
    }

    /// <summary>P = F P F' + Q, with F applied as one row operation and one column operation at a time.</summary>
    private void Predict()
    {
        Couple(Velocity, Tilt, 1);
        Couple(Velocity + 1, Tilt + 1, 1);
        for (int axis = 0; axis < 3; axis++)
        {
            Couple(Tilt, Bias + axis, InSensorAxes(Vector3.UnitY)[axis]);
            Couple(Tilt + 1, Bias + axis, -InSensorAxes(Vector3.UnitX)[axis]);
        }

        for (int i = 0; i < States; i++)
        {
            _covariance[i, i] += i < Velocity ? Math.Pow(double.DegreesToRadians(0.035), 2) + (_turning * 7 / 1024) : i < Bias ? 0.0004 : Math.Pow(0.0075 * DegreePerSecond, 2);
        }
    }

    private void Couple(int target, int source, double factor)
    {
        for (int i = 0; i < States; i++)
        {
            _covariance[target, i] += factor * _covariance[source, i];
        }

        for (int i = 0; i < States; i++)
        {
            _covariance[i, target] += factor * _covariance[i, source];
        }
    }

    private void Observe(int state, double measured, double variance)
    {
        double[] column = [.. Enumerable.Range(0, States).Select(i => _covariance[i, state])];
        double spread = column[state] + variance, innovation = measured - _error[state];
        for (int i = 0; i < States; i++)
        {
            _error[i] += column[i] * innovation / spread;
            for (int j = 0; j < States; j++)
            {
                _covariance[i, j] -= column[i] * column[j] / spread;
            }
        }
    }
}
