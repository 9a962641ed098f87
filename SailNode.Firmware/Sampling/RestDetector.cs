using SailNode.Drivers;
using SailNode.Dsp;

namespace SailNode.Firmware.Sampling;

/// <summary>Finds the times when all six axes stay within the chip's noise, and learns the gyro's bias from them.</summary>
internal sealed class RestDetector
{
    /// <summary>The fraction bits of <see cref="Bias"/>.</summary>
    public const int BiasBits = 4;

    // The mean is taken afresh this often, to follow the chip's temperature.
    private const int WindowMilliseconds = 40_000;
    private const int LearnEveryMilliseconds = 1200;

    // A turn about the vertical leaves gravity where it is, so only its length tells it from a jump in the bias.
    private const int JumpMilliseconds = 30_000;

    // One deg/s in the units of Bias; the steps of all the gyros are within 15% of this.
    private const int OneDegree = 16 << BiasBits;

    private const long EachLane = 0x0001_0001_0001;
    private const int LaneZero = 0x8000;

    // The lanes' bits that lie beyond the spread on both sides.
    private readonly long _accelerationBeyond;
    private readonly long _turnBeyond;
    private readonly int _maxBias;
    private readonly int _visibleTilt;
    private readonly int[] _turnSums = new int[3];
    private long _accelerationFloor;
    private long _turnFloor;
    private long _restBegan;
    private long _windowBegan;
    private long _learnAt;
    private long _latest;
    private int _readings;
    private bool _isResting;
    private bool _isBiasKnown;

    public RestDetector(FrameFormat format)
    {
        _accelerationBeyond = ~(((2 * format.AccelerationSpread) - 1) * EachLane);
        _turnBeyond = ~(((2 * format.TurnSpread) - 1) * EachLane);
        _maxBias = (format.MaxBiasDegrees * 1_000_000 / format.TurnStepMicroDegrees) << BiasBits;

        // The tilt, in Bias units times milliseconds, that moves an axis by twice its spread; a radian is 57 degrees.
        _visibleTilt = 2 * format.AccelerationSpread * 57 * 1000 / FrameFormat.StepsPerG * OneDegree;
    }

    /// <summary>By chip axis, in sixteenths of the gyro's step.</summary>
    public int[] Bias { get; } = new int[3];

    public long RestMilliseconds => _isResting ? _latest - _restBegan : 0;

    /// <summary>Takes a reading, from each sensor three 16-bit lanes offset by half their range; true when <see cref="Bias"/> has changed.</summary>
    public bool Add(long acceleration, long turn, long now)
    {
        _latest = now;
        if (!_isResting || ((turn - _turnFloor) & _turnBeyond) != 0 || ((acceleration - _accelerationFloor) & _accelerationBeyond) != 0)
        {
            _isResting = true;
            _restBegan = now;
            BeginWindow(acceleration, turn, now);
            return false;
        }

        int[] sums = _turnSums;
        if (_readings++ == 0)
        {
            sums[0] = sums[1] = sums[2] = 0;
        }

        sums[0] += (short)(turn - LaneZero);
        sums[1] += (short)((turn >> 16) - LaneZero);
        sums[2] += (short)((turn >> 32) - LaneZero);
        if (now < _learnAt)
        {
            return false;
        }

        _learnAt = now + LearnEveryMilliseconds;
        int window = (int)(now - _windowBegan);
        bool hasLearned = TryLearn(window);
        if (window >= WindowMilliseconds)
        {
            BeginWindow(acceleration, turn, now);
        }

        return hasLearned;
    }

    /// <summary>Ends the rest, since what happened in a gap is unknown. The bias stays.</summary>
    public void Restart() => _isResting = false;

    private void BeginWindow(long acceleration, long turn, long now)
    {
        // One spread below this reading in each lane, so that one subtraction and one mask test three axes.
        _accelerationFloor = acceleration - ((~_accelerationBeyond + EachLane) >> 1);
        _turnFloor = turn - ((~_turnBeyond + EachLane) >> 1);
        _windowBegan = now;
        _learnAt = now + LearnEveryMilliseconds;
        _readings = 0;
    }

    private bool TryLearn(int window)
    {
        int change = 0;
        int size = 0;
        int oldSize = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            int mean = MeanOf(axis);
            change = IntMath.Max(change, IntMath.Abs(mean - Bias[axis]));
            size = IntMath.Max(size, IntMath.Abs(mean));
            oldSize = IntMath.Max(oldSize, IntMath.Abs(Bias[axis]));
        }

        if (size > _maxBias)
        {
            return false;
        }

        // Had the change been a real turn about a level axis, it would by now have tilted gravity and ended the rest.
        bool isNoTilt = (long)change * window >= _visibleTilt;
        bool isJump = _isBiasKnown && change > OneDegree && size > oldSize;
        _isBiasKnown |= change <= OneDegree;
        if (window < JumpMilliseconds && (isJump || !isNoTilt))
        {
            return false;
        }

        for (int axis = 0; axis < 3; axis++)
        {
            Bias[axis] = MeanOf(axis);
        }

        _isBiasKnown = true;
        return true;
    }

    private int MeanOf(int axis) => (_turnSums[axis] << BiasBits) / _readings;
}
