namespace SailNode.Dsp;

/// <summary>One horizontal axis of <see cref="TiltKalman"/>: its errors, and how they depend on each gyroscope bias (Q10).</summary>
internal sealed class TiltAxis
{
    /// <summary>3.7 m/s. Anything faster is taken as real travel, as in a vehicle, and not as a sign of tilt.</summary>
    private const long MaxVelocity = TiltKalman.One * 3 / 2;

    /// <summary>Keeps the products in <see cref="BiasKalman"/> within 63 bits.</summary>
    private const long MaxSensitivity = 1 << 21;

    private readonly long[] _tiltByBias = new long[3];
    private readonly long[] _velocityByBias = new long[3];
    private long _measured;

    /// <summary>How far gravity leans into this axis, at most 1 radian.</summary>
    public long TiltError { get; private set; }

    public long VelocityError { get; private set; }

    public void Restart()
    {
        for (int i = 0; i < 3; i++)
        {
            _tiltByBias[i] = _velocityByBias[i] = 0;
        }
    }

    /// <summary>Advances by a block in which a unit of each bias adds this much tilt.</summary>
    public void Predict(long byX, long byY, long byZ)
    {
        for (int i = 0; i < 3; i++)
        {
            _velocityByBias[i] = Within(_velocityByBias[i] + _tiltByBias[i], MaxSensitivity);
        }

        _tiltByBias[0] += byX;
        _tiltByBias[1] += byY;
        _tiltByBias[2] += byZ;
    }

    /// <summary>Takes the measured velocity, and returns the part of it that may be due to tilt.</summary>
    public long Limit(long velocity)
    {
        _measured = Within(velocity, MaxVelocity);
        VelocityError = velocity - _measured;
        return _measured;
    }

    public void Inform(BiasKalman bias, long variance) =>
        bias.Observe(_velocityByBias[0], _velocityByBias[1], _velocityByBias[2], _measured, variance);

    /// <summary>Applies the Q20 gains, and what follows from the change in bias.</summary>
    public void Correct(BiasKalman bias, long tiltGain, long velocityGain)
    {
        for (int i = 0; i < 3; i++)
        {
            long velocity = _velocityByBias[i];
            _tiltByBias[i] -= (tiltGain * velocity) >> 20;
            _velocityByBias[i] = velocity - ((velocityGain * velocity) >> 20);
        }

        TiltError = Within(((tiltGain * _measured) >> 20) + bias.EffectOfChange(_tiltByBias), TiltKalman.One);
        VelocityError += ((velocityGain * _measured) >> 20) + bias.EffectOfChange(_velocityByBias);
    }

    private static long Within(long value, long limit) => value > limit ? limit : value < -limit ? -limit : value;
}
