namespace SailNode.Dsp;

/// <summary>
/// An error-state Kalman filter for two tilts, two horizontal velocities and three gyroscope biases, in two stages:
/// tilt and velocity as if the bias were known, for which both axes share one 2 x 2 covariance, and then
/// <see cref="BiasKalman"/>. That costs a fraction of a 7 x 7 covariance.
/// </summary>
/// <remarks>Time is in blocks. Tilts are Q20 radians, velocities Q20 g x blocks, and variances Q40.</remarks>
internal sealed class TiltKalman
{
    public const long One = 1 << 20;

    /// <summary>The standard deviation of a tilt taken from a second of acceleration in motion, 8.6 degrees.</summary>
    public const long AlignedTilt = One * 15 / 100;

    /// <summary>The same at rest, 1 degree.</summary>
    public const long RestingTilt = One / 57;

    private const long MaxTiltVariance = One * One / 4;

    /// <summary>0.07 degrees per root second.</summary>
    private const long TiltNoise = 640 * 640;

    /// <summary>Scale and alignment errors grow with the turn: variance for each Q30 squared half angle.</summary>
    private const long TurnNoise = 7;

    private const long VelocityNoise = (One / 50) * (One / 50);
    private const long StartVelocityVariance = (One * 2 / 5) * (One * 2 / 5);
    private const long StartMotion = (One / 5) * (One / 5);

    /// <summary>Even a still wearer is allowed 0.15 m/s.</summary>
    private const long LeastMeasurementNoise = (One * 6 / 100) * (One * 6 / 100);

    private readonly BiasKalman _bias;
    private long _tiltVariance, _covariance, _velocityVariance;

    /// <summary>The recent mean square of the velocity: the livelier the motion, the less the measurement counts.</summary>
    private long _motion;

    public TiltKalman(BiasKalman bias) => _bias = bias;

    public TiltAxis AlongX { get; } = new();

    public TiltAxis AlongY { get; } = new();

    /// <param name="tilt">The standard deviation of the tilt from which the filter starts.</param>
    public void Restart(long tilt)
    {
        _tiltVariance = tilt * tilt;
        _covariance = 0;
        _velocityVariance = StartVelocityVariance;
        _motion = StartMotion;
        AlongX.Restart();
        AlongY.Restart();
    }

    /// <summary>Allows for a turn of about this angle that the gyroscope has missed.</summary>
    public void Doubt(long angle)
    {
        long variance = _tiltVariance + (angle * angle);
        _tiltVariance = variance < MaxTiltVariance ? variance : MaxTiltVariance;
    }

    /// <summary>Advances by a block, given the Q30 quaternion and the sum of the squared half angles of fast turns.</summary>
    public void Predict(long w, long x, long y, long z, long turning)
    {
        _velocityVariance += (2 * _covariance) + _tiltVariance + VelocityNoise;
        _covariance += _tiltVariance;
        _tiltVariance += TiltNoise + (turning * TurnNoise);
        _bias.Predict();

        // A bias along the level frame's y axis tips gravity into x, and one along its x axis into -y.
        const long Half = 1L << 59;
        AlongX.Predict(((x * y) + (w * z)) >> 49, (Half - (x * x) - (z * z)) >> 49, ((y * z) - (w * x)) >> 49);
        AlongY.Predict(((y * y) + (z * z) - Half) >> 49, ((w * z) - (x * y)) >> 49, (-(x * z) - (w * y)) >> 49);
    }

    /// <summary>Takes the block's mean velocity as a noisy measurement of its error, and leaves the corrections in the axes.</summary>
    public void Observe(long velocityX, long velocityY)
    {
        long x = AlongX.Limit(velocityX);
        long y = AlongY.Limit(velocityY);
        long rise = (((x * x) + (y * y)) >> 1) - _motion;
        _motion += rise > 0 ? rise >> 1 : rise >> 4;

        long noise = LeastMeasurementNoise + (2 * _motion);
        long spread = _velocityVariance + noise;
        long tiltGain = (_covariance << 12) / (spread >> 8);
        long velocityGain = (_velocityVariance << 12) / (spread >> 8);
        _tiltVariance -= (tiltGain * (_covariance >> 4)) >> 16;
        _covariance = (tiltGain * (noise >> 8)) >> 12;
        _velocityVariance = (velocityGain * (noise >> 8)) >> 12;

        AlongX.Inform(_bias, spread);
        AlongY.Inform(_bias, spread);
        AlongX.Correct(_bias, tiltGain, velocityGain);
        AlongY.Correct(_bias, tiltGain, velocityGain);
    }
}
