namespace SailNode.Dsp;

/// <summary>The second stage of <see cref="TiltKalman"/>: the gyroscope's three biases and their covariance.</summary>
/// <remarks>Biases are Q20 radians a block, variances Q40, sensitivities Q10 and gains Q24.</remarks>
internal sealed class BiasKalman
{
    private const int DegreePerSecond = 4575;
    private const int Unit = 1 << 10;
    private const long Half = 1 << 23;
    private const long StartVariance = 2L * DegreePerSecond * 2 * DegreePerSecond;

    /// <summary>0.015 deg/s per root second.</summary>
    private const long Wander = 34 * 34;

    private const long RestVariance = (DegreePerSecond / 10) * (DegreePerSecond / 10);
    private const int MaxBias = RestDetector.MaxDegreesPerSecond * DegreePerSecond;

    private long _xx = StartVariance, _yy = StartVariance, _zz = StartVariance;
    private long _xy, _xz, _yz;
    private long _changeX, _changeY, _changeZ;

    public long X { get; private set; }

    public long Y { get; private set; }

    public long Z { get; private set; }

    /// <summary>A bias that nothing reveals, as about a steady vertical, grows no less certain than it began.</summary>
    public void Predict()
    {
        _xx += _xx < StartVariance ? Wander : 0;
        _yy += _yy < StartVariance ? Wander : 0;
        _zz += _zz < StartVariance ? Wander : 0;
    }

    /// <summary>At rest, the gyroscope's sums over a block measure the bias itself.</summary>
    public void ObserveRest(long sumX, long sumY, long sumZ)
    {
        const int PerDegree = AttitudeFilter.Block * Units.OneDegreePerSecond;
        Observe(Unit, 0, 0, (sumX * DegreePerSecond / PerDegree) - X, RestVariance);
        Observe(0, Unit, 0, (sumY * DegreePerSecond / PerDegree) - Y, RestVariance);
        Observe(0, 0, Unit, (sumZ * DegreePerSecond / PerDegree) - Z, RestVariance);
    }

    /// <summary>Takes a measurement of the biases' errors, weighted by three sensitivities.</summary>
    public void Observe(long byX, long byY, long byZ, long measured, long variance)
    {
        long x = ((_xx * byX) + (_xy * byY) + (_xz * byZ)) >> 10;
        long y = ((_xy * byX) + (_yy * byY) + (_yz * byZ)) >> 10;
        long z = ((_xz * byX) + (_yz * byY) + (_zz * byZ)) >> 10;
        long explained = ((x * byX) + (y * byY) + (z * byZ)) >> 10;
        if (explained <= 0)
        {
            return;
        }

        long spread = variance + explained;
        long gainX = (x << 24) / spread;
        long gainY = (y << 24) / spread;
        long gainZ = (z << 24) / spread;
        long innovation = measured - (((byX * _changeX) + (byY * _changeY) + (byZ * _changeZ)) >> 10);
        _changeX += ((gainX * innovation) + Half) >> 24;
        _changeY += ((gainY * innovation) + Half) >> 24;
        _changeZ += ((gainZ * innovation) + Half) >> 24;
        _xx -= (gainX * x) >> 24;
        _yy -= (gainY * y) >> 24;
        _zz -= (gainZ * z) >> 24;
        _xy -= ((gainX * y) + Half) >> 24;
        _xz -= ((gainX * z) + Half) >> 24;
        _yz -= ((gainY * z) + Half) >> 24;
    }

    /// <summary>What this block's change of bias means for a quantity with the given sensitivities.</summary>
    public long EffectOfChange(long[] byBias) => ((byBias[0] * _changeX) + (byBias[1] * _changeY) + (byBias[2] * _changeZ)) >> 10;

    public void Commit()
    {
        X = IntMath.Clamp((int)(X + _changeX), -MaxBias, MaxBias);
        Y = IntMath.Clamp((int)(Y + _changeY), -MaxBias, MaxBias);
        Z = IntMath.Clamp((int)(Z + _changeZ), -MaxBias, MaxBias);
        _changeX = _changeY = _changeZ = 0;
    }
}
