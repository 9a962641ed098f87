namespace SailNode.Dsp;

/// <summary>
/// Knows where up is. The gyroscope turns a quaternion at every sample, and acceleration is summed into a velocity in
/// the level frame. A wearer's velocity stays small, whereas a wrong tilt makes it grow: four times a second
/// <see cref="TiltKalman"/> takes it as the measurement that corrects tilt and gyroscope bias.
/// </summary>
/// <remarks>The quaternion and half angles are Q30, level-frame accelerations Q20 g. No input within <see cref="Units"/> overflows.</remarks>
public sealed class AttitudeFilter : ISampleSink
{
    /// <summary>The samples between two corrections, and the Kalman filter's unit of time.</summary>
    internal const int Block = 25;

    private const long One = 1 << 30;
    private const int ToQ20 = 8;
    private const long HalfAnglePerUnit = 5856;

    /// <summary>The squared half angle of a sample at 230 deg/s, below the smallest range that a gyroscope has.</summary>
    private const long FastTurn = 432_500;

    /// <summary>No working gyroscope reads exactly zero on all axes for this long.</summary>
    private const int SilenceLimit = 50;

    private readonly BiasKalman _bias = new();
    private readonly TiltKalman _kalman;
    private readonly RestDetector _rest = new();
    private readonly ClipDetector _clipping = new();
    private readonly GravityWatch _watch = new();
    private readonly AccelerationFollower _follower = new();

    private long _w, _x, _y, _z;
    private long _biasX, _biasY, _biasZ;
    private long _velocityX, _velocityY, _velocityZ;
    private long _startVelocityX, _startVelocityY;
    private long _travelX, _travelY;
    private long _turning;
    private long _lift;
    private int _sumAx, _sumAy, _sumAz, _sumGx, _sumGy, _sumGz;
    private int _samplesLeft;
    private int _silence = SilenceLimit;
    private int _upX, _upY, _upZ = Units.OneG;

    public AttitudeFilter() => _kalman = new TiltKalman(_bias);

    /// <summary>Up in the node's axes, <see cref="Units.OneG"/> long, so that <c>ax - UpX</c> is free of gravity.</summary>
    public int UpX => _upX;

    public int UpY => _upY;

    public int UpZ => _upZ;

    /// <summary>The latest sample's acceleration along up, without gravity, in <see cref="Units"/>.</summary>
    public int Vertical => (int)(_lift >> ToQ20) - Units.OneG;

    /// <summary>False while the gyroscope is absent or silent; up then follows the smoothed acceleration.</summary>
    public bool HasGyro => _silence < SilenceLimit;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (((gx | gy | gz) == 0 || _silence != 0) && TryWithoutGyro(ax, ay, az, (gx | gy | gz) == 0))
        {
            return;
        }

        // The rest is written out in one method because it is most of the filter's cost.
        long fx = ax << ToQ20, fy = ay << ToQ20, fz = az << ToQ20;
        long hx = (gx * HalfAnglePerUnit) - _biasX;
        long hy = (gy * HalfAnglePerUnit) - _biasY;
        long hz = (gz * HalfAnglePerUnit) - _biasZ;
        long square = ((hx * hx) + (hy * hy) + (hz * hz)) >> 30;
        if (square > FastTurn)
        {
            long sinc = One - (square / 6);
            hx = (hx * sinc) >> 30;
            hy = (hy * sinc) >> 30;
            hz = (hz * sinc) >> 30;
            _turning += square;
            _clipping.Add(gx, gy, gz);

            // The acceleration belongs to the middle of this turn, and the quaternion to its end.
            fx -= ((hy * az) - (hz * ay)) >> (30 - ToQ20);
            fy -= ((hz * ax) - (hx * az)) >> (30 - ToQ20);
            fz -= ((hx * ay) - (hy * ax)) >> (30 - ToQ20);
        }

        long cosine = One - (square >> 1);
        long w0 = _w, x0 = _x, y0 = _y, z0 = _z;
        long w = _w = ((w0 * cosine) - (x0 * hx) - (y0 * hy) - (z0 * hz)) >> 30;
        long x = _x = ((x0 * cosine) + (w0 * hx) + (y0 * hz) - (z0 * hy)) >> 30;
        long y = _y = ((y0 * cosine) + (w0 * hy) + (z0 * hx) - (x0 * hz)) >> 30;
        long z = _z = ((z0 * cosine) + (w0 * hz) + (x0 * hy) - (y0 * hx)) >> 30;
        _upX = (int)(((x * z) - (w * y)) >> 47);
        _upY = (int)(((y * z) + (w * x)) >> 47);
        _upZ = Units.OneG - (int)(((x * x) + (y * y)) >> 47);

        long tx = ((y * fz) - (z * fy)) >> 29;
        long ty = ((z * fx) - (x * fz)) >> 29;
        long tz = ((x * fy) - (y * fx)) >> 29;
        _travelX += _velocityX += fx + (((w * tx) + (y * tz) - (z * ty)) >> 30);
        _travelY += _velocityY += fy + (((w * ty) + (z * tx) - (x * tz)) >> 30);
        _velocityZ += _lift = fz + (((w * tz) + (x * ty) - (y * tx)) >> 30);

        _sumAx += ax;
        _sumAy += ay;
        _sumAz += az;
        _sumGx += gx;
        _sumGy += gy;
        _sumGz += gz;
        if (--_samplesLeft == 0)
        {
            EndBlock();
        }
    }

    /// <summary>The node may have turned unseen, so the accelerometer gets more say for a while.</summary>
    public void Interrupt() => _kalman.Doubt(TiltKalman.AlignedTilt);

    /// <summary>Keeps track of the gyroscope's silence; true if the sample has been dealt with.</summary>
    private bool TryWithoutGyro(int ax, int ay, int az, bool isSilent)
    {
        if (HasGyro)
        {
            _silence = isSilent ? _silence + 1 : 0;
            if (HasGyro)
            {
                return false;
            }

            _follower.TakeOver(_upX, _upY, _upZ);
        }

        _follower.Add(ax, ay, az, ref _upX, ref _upY, ref _upZ);
        _lift = (((ax * _upX) + (ay * _upY) + (az * _upZ)) / Units.OneG) << ToQ20;
        if (!isSilent)
        {
            StartGyro();
        }

        return true;
    }

    private void StartGyro()
    {
        _silence = 0;
        _w = One;
        _x = _y = _z = 0;
        Level(_upX << ToQ20, _upY << ToQ20, _upZ << ToQ20);
        _watch.Restart(_follower.IsSteady);
        _kalman.Restart(_follower.IsSteady ? TiltKalman.RestingTilt : TiltKalman.AlignedTilt);
        StartBlock();
    }

    private void EndBlock()
    {
        bool isResting = _rest.IsResting(_sumAx, _sumAy, _sumAz, _sumGx, _sumGy, _sumGz);
        _kalman.Doubt(_clipping.TakeLostAngle());
        if (_watch.CallsForLevelling((_velocityX - _startVelocityX) / Block, (_velocityY - _startVelocityY) / Block, _velocityZ / Block))
        {
            Level(_watch.X, _watch.Y, _watch.Z);
            _kalman.Restart(TiltKalman.AlignedTilt);
        }
        else
        {
            Correct(isResting);
        }

        StartBlock();
    }

    private void Correct(bool isResting)
    {
        _kalman.Predict(_w, _x, _y, _z, _turning);
        if (isResting)
        {
            _bias.ObserveRest(_sumGx, _sumGy, _sumGz);
        }

        _kalman.Observe(_travelX / (Block * Block), _travelY / (Block * Block));
        Turn(TiltKalman.One, _kalman.AlongY.TiltError / 2, -_kalman.AlongX.TiltError / 2);
        _velocityX -= _kalman.AlongX.VelocityError * Block;
        _velocityY -= _kalman.AlongY.VelocityError * Block;

        _bias.Commit();
        _biasX = (_bias.X << 9) / Block;
        _biasY = (_bias.Y << 9) / Block;
        _biasZ = (_bias.Z << 9) / Block;
    }

    private void StartBlock()
    {
        _startVelocityX = _velocityX;
        _startVelocityY = _velocityY;
        _velocityZ = _travelX = _travelY = _turning = 0;
        _sumAx = _sumAy = _sumAz = _sumGx = _sumGy = _sumGz = 0;
        _samplesLeft = Block;
    }

    /// <summary>Turns the level frame the shortest way that makes one of its vectors (Q20, not zero) point up.</summary>
    private void Level(long x, long y, long z)
    {
        long length = IntMath.Sqrt((x * x) + (y * y) + (z * z));
        long w = ((length + z) << 20) / length;
        if (w < 16)
        {
            // Straight down, every horizontal axis is as good.
            Turn(0, TiltKalman.One, 0);
        }
        else
        {
            Turn(w, (y << 20) / length, (-x << 20) / length);
        }

        _velocityX = _velocityY = 0;
    }

    /// <summary>Turns the level frame about a horizontal axis, by a Q20 quaternion at most 2 long, and renormalises.</summary>
    private void Turn(long turnW, long turnX, long turnY)
    {
        long w = ((turnW * _w) - (turnX * _x) - (turnY * _y)) >> 21;
        long x = ((turnW * _x) + (turnX * _w) + (turnY * _z)) >> 21;
        long y = ((turnW * _y) + (turnY * _w) - (turnX * _z)) >> 21;
        long z = ((turnW * _z) + (turnX * _y) - (turnY * _x)) >> 21;
        long length = IntMath.Sqrt((w * w) + (x * x) + (y * y) + (z * z));
        _w = (w << 30) / length;
        _x = (x << 30) / length;
        _y = (y << 30) / length;
        _z = (z << 30) / length;
    }
}
