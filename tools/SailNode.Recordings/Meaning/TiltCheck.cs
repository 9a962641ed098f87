using System.Numerics;

namespace SailNode.Recordings.Meaning;

/// <summary>
/// Tells rad/s from deg/s. As a sensor turns, gravity moves across its axes by the integral of up × turn rate;
/// read in the wrong unit, the gyroscope predicts 57 times too much or too little of that.
/// </summary>
/// <param name="step">The seconds between rows.</param>
internal sealed class TiltCheck(double step)
{
    private const double WindowSeconds = 0.3;
    private const int FewestWindows = 3;

    /// <summary>Less than this could be the bias of a gyroscope in rad/s.</summary>
    private const float SmallestTellingTurn = 0.2f;

    private readonly int _windowRows = Math.Max(2, (int)(WindowSeconds / step));
    private Vector3 _start;
    private Vector3 _predicted;
    private Vector3 _lastChange;
    private int _rows;
    private long _windows;
    private double _missAsRadians;
    private double _missAsDegrees;

    public void Add(Vector3 acceleration, Vector3 turn)
    {
        Vector3 up = Vector3.Normalize(acceleration), change = Vector3.Cross(up, turn) * (float)step;
        _predicted += (change + _lastChange) / 2;
        _lastChange = change;
        if (_rows == _windowRows)
        {
            _missAsRadians += (up - _start - _predicted).LengthSquared();
            _missAsDegrees += (up - _start - (_predicted * (MathF.PI / 180))).LengthSquared();
            (_rows, _windows) = (0, _windows + 1);
        }

        if (_rows++ == 0)
        {
            (_start, _predicted) = (up, default);
        }
    }

    public Unit? Verdict(float peakTurn) =>
        _windows < FewestWindows || peakTurn < SmallestTellingTurn ? null
        : _missAsRadians < 0.5 * _missAsDegrees && _missAsDegrees > 0.02 ? Unit.RadiansPerSecond
        : _missAsRadians > 20 * _missAsDegrees ? Unit.DegreesPerSecond
        : null;
}
