using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Measures how far the waist rises or sinks, by integrating vertical acceleration twice. An offset of 0.02 g would add a
/// metre in three seconds, and it changes as the node tilts, so a Kalman filter learns it from the wearer's pauses. Its
/// state is height, speed, a common offset and one offset for each axis; it measures that the speed is about zero.
/// </summary>
/// <remarks>
/// Time is counted in windows and acceleration in <see cref="Units"/>, which makes the unit of length 0.6 mm. The state is
/// Q8 and its covariance Q12. It runs one window behind the samples, in step with the coarse network.
/// </remarks>
internal sealed class HeightGauge
{
    private const int Height = 0, Speed = 1, Offset = 2, Size = 6;
    private const long Q12 = 1 << 12;
    private const long OneCm = 4275;
    private const long OneCmPerSecond = 8;

    /// <summary>The prior variances of the common offset (0.03 g) and of an axis's (0.015 g).</summary>
    private const long CommonDoubt = 125 * 125 * Q12, AxisDoubt = 62 * 62 * Q12;
    private const long SpeedDoubt = 30 * 30 * OneCmPerSecond * OneCmPerSecond * Q12;
    private const long MaxSpeed = (500 * OneCmPerSecond) << 8;

    /// <summary>How far the mean speed of a window strays from zero in a gait. Otherwise it grows with the stir.</summary>
    private const long WalkingSpeed = 20 * OneCmPerSecond;
    private const int RestingStir = 10, MaxStir = 800;

    /// <summary>In mg. A harder bump is too brief to be sampled well, and leaves an error in the speed.</summary>
    private const int SoftJolt = 250, MaxImpact = 500;

    /// <summary>In windows: the height so far is no longer revised after this much calm, or steps, or time.</summary>
    private const int CalmToSettle = 4, StepsToSettle = 8, LongestRevision = 40;

    private readonly long[] _state = new long[Size];
    private readonly long[] _covariance = new long[Size * Size];
    private readonly long[] _spread = new long[Size];
    private readonly Vector _upSum = new();
    private readonly Vector _up = new();
    private int _gain, _meanGain;
    private int _gainSum, _meanGainSum;
    private int _stir, _leaned;
    private long _impact;
    private int _calmWindows, _cyclicWindows, _revisable;

    public HeightGauge()
    {
        Interrupt();
        for (int i = Offset; i < Size; i++)
        {
            _covariance[(i * Size) + i] = i == Offset ? CommonDoubt : AxisDoubt;
        }
    }

    /// <summary>In cm, modulo 65,536.</summary>
    public int Centimetres => (int)((_state[Height] / OneCm) & 0xFFFF);

    public void Add(MotionFrames frames)
    {
        Vector up = frames.Up, sum = _upSum;
        _meanGainSum += _gainSum + (frames.VerticalSum / 2);
        _gainSum += frames.VerticalSum;
        sum.Set(sum.X + up.X, sum.Y + up.Y, sum.Z + up.Z);
    }

    /// <param name="judged">The window before the one that has just ended.</param>
    /// <param name="movement">Knows the window that has just ended.</param>
    public void EndWindow(ActivityWindow judged, CoarseFeatures movement)
    {
        // At rest, one window in four is enough to follow the offset.
        if (!movement.IsAtRest || (judged.Number & 3) == 0)
        {
            Update(judged);
        }

        Keep(movement);
    }

    /// <summary>Samples were lost, and with them the speed.</summary>
    public void Interrupt()
    {
        if (_covariance[(Speed * Size) + Speed] < SpeedDoubt)
        {
            _covariance[(Speed * Size) + Speed] += SpeedDoubt;
        }
    }

    private void Update(ActivityWindow judged)
    {
        _calmWindows = judged.Calm > 0 ? IntMath.Min(_calmWindows + 1, CalmToSettle) : 0;
        _cyclicWindows = judged.Cyclic > 0 ? IntMath.Min(_cyclicWindows + 1, StepsToSettle) : 0;
        if (_calmWindows == CalmToSettle || _cyclicWindows == StepsToSettle || ++_revisable > LongestRevision)
        {
            SettleHeight();
        }

        Correct(_cyclicWindows > 2 ? WalkingSpeed : OneCmPerSecond + (IntMath.Max(0, _stir - RestingStir) * 3 / 4));
        Predict();
    }

    private void Keep(CoarseFeatures movement)
    {
        Vector sum = _upSum;
        _gain = (int)((long)_gainSum * 256 / ActivityWindow.Samples);
        _meanGain = (int)((long)_meanGainSum * 256 / (ActivityWindow.Samples * MotionFrames.PerWindow));
        _leaned = _up.MoveTo(sum.X / MotionFrames.PerWindow, sum.Y / MotionFrames.PerWindow, sum.Z / MotionFrames.PerWindow);
        _stir = IntMath.Min(movement.Stir, MaxStir);
        _impact = IntMath.Clamp(movement.Jolt - SoftJolt, 0, MaxImpact);
        _gainSum = _meanGainSum = 0;
        sum.Set(0, 0, 0);
    }

    private void SettleHeight()
    {
        _revisable = 0;
        for (int i = 0; i < Size; i++)
        {
            _covariance[i] = _covariance[i * Size] = 0;
        }
    }

    /// <summary>The offset along up, from six values that lie <paramref name="step"/> apart.</summary>
    private long OffsetIn(long[] values, int first, int step)
    {
        Vector up = _up;
        first += Offset * step;
        return values[first] + (((values[first + step] * up.X) + (values[first + (2 * step)] * up.Y) + (values[first + (3 * step)] * up.Z)) >> 12);
    }

    private long MeanSpeedIn(long[] values, int first) => values[first + Speed] - (OffsetIn(values, first, 1) >> 1);

    private void Correct(long noise)
    {
        long[] covariance = _covariance, spread = _spread, state = _state;
        for (int i = 0; i < Size; i++)
        {
            spread[i] = MeanSpeedIn(covariance, i * Size);
        }

        long expected = MeanSpeedIn(spread, 0);
        long variance = (expected > 0 ? expected : 0) + (noise * noise * Q12);
        long speed = MeanSpeedIn(state, 0) + _meanGain;
        for (int i = 0; i < Size; i++)
        {
            long gain = (spread[i] << 20) / variance;
            state[i] -= (gain * speed) >> 20;
            for (int j = i; j < Size; j++)
            {
                covariance[(j * Size) + i] = covariance[(i * Size) + j] -= (gain * spread[j]) >> 20;
            }
        }
    }

    private void Predict()
    {
        long[] covariance = _covariance, state = _state;
        Advance(state, 0, 1);
        state[Height] += _meanGain;
        long speed = state[Speed] + _gain;
        state[Speed] = speed > MaxSpeed ? MaxSpeed : speed < -MaxSpeed ? -MaxSpeed : speed;
        for (int i = 0; i < Size; i++)
        {
            Advance(covariance, i, Size);
        }

        for (int i = 0; i < Size; i++)
        {
            Advance(covariance, i * Size, 1);
        }

        // Movement adds errors of its own, and tilting changes the offset in ways that the state leaves out.
        covariance[(Speed * Size) + Speed] += (7 * Q12) + ((long)_stir * _stir * 24) + (_impact * _impact * (Q12 / 2));
        covariance[(Offset * Size) + Offset] += (Q12 / 4) + (_leaned / 8);
        for (int at = ((Offset + 1) * Size) + Offset + 1; at < covariance.Length; at += Size + 1)
        {
            covariance[at] += covariance[at] < AxisDoubt ? Q12 / 64 : 0;
        }
    }

    private void Advance(long[] values, int first, int step)
    {
        long offset = OffsetIn(values, first, step);
        values[first] += values[first + step] - (offset >> 1);
        values[first + step] -= offset;
    }
}
