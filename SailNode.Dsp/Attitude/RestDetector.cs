namespace SailNode.Dsp;

/// <summary>Finds rest from how steady both sensors are, since an uncalibrated gyroscope reads far from zero even then.</summary>
internal sealed class RestDetector
{
    /// <summary>The largest bias that is believed: an MPU-6050's tolerance.</summary>
    public const int MaxDegreesPerSecond = 20;

    private const int MaxTurn = MaxDegreesPerSecond * Units.OneDegreePerSecond * AttitudeFilter.Block;
    private const int TurnTolerance = Units.OneDegreePerSecond * AttitudeFilter.Block * 6 / 10;
    private const int AccelerationTolerance = Units.OneG * AttitudeFilter.Block / 50;
    private const int BlocksNeeded = 6;

    private int _ax, _ay, _az, _gx, _gy, _gz;
    private int _steadyBlocks;

    /// <summary>Takes the sums of a block.</summary>
    public bool IsResting(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (Distance(gx - _gx, gy - _gy, gz - _gz) < TurnTolerance && Distance(ax - _ax, ay - _ay, az - _az) < AccelerationTolerance)
        {
            _steadyBlocks = IntMath.Min(_steadyBlocks + 1, BlocksNeeded);
            return _steadyBlocks == BlocksNeeded && ClipDetector.Peak(gx, gy, gz) <= MaxTurn;
        }

        _ax = ax;
        _ay = ay;
        _az = az;
        _gx = gx;
        _gy = gy;
        _gz = gz;
        _steadyBlocks = 0;
        return false;
    }

    private static int Distance(int x, int y, int z) => IntMath.Abs(x) + IntMath.Abs(y) + IntMath.Abs(z);
}
