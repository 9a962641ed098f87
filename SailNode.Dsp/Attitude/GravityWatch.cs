namespace SailNode.Dsp;

/// <summary>
/// Deals with errors too large for a linearised filter, by watching the mean acceleration in the level frame:
/// during the first second, which may begin in any pose and in motion, and whenever gravity is plainly not below.
/// </summary>
/// <remarks>Accelerations are Q20 g.</remarks>
internal sealed class GravityWatch
{
    private const int StartBlocks = 4;
    private const int WindowBlocks = 8;
    private const long WindowG = WindowBlocks * TiltKalman.One;

    /// <summary>A lean of 7 degrees that lasts for 8 s is no longer put down to acceleration.</summary>
    private const long Lean = WindowG * 12 / 100;
    private const int LeaningWindowsAllowed = 2;

    private int _startBlocksLeft;
    private int _blocks;
    private int _leaningWindows;
    private long _x, _y, _z;

    /// <summary>The sum that should point up, once levelling is called for.</summary>
    public long X { get; private set; }

    public long Y { get; private set; }

    public long Z { get; private set; }

    public void Restart(bool isLevel)
    {
        _startBlocksLeft = isLevel ? 0 : StartBlocks;
        _blocks = _leaningWindows = 0;
        _x = _y = _z = 0;
    }

    /// <summary>Takes the mean acceleration of a block.</summary>
    public bool CallsForLevelling(long x, long y, long z)
    {
        _x += x;
        _y += y;
        _z += z;
        if (_startBlocksLeft == 0 && ++_blocks < WindowBlocks)
        {
            return false;
        }

        // Vigorous motion also leaves a horizontal mean, but not in one direction window after window.
        bool leansOn = (X * _x) + (Y * _y) > Lean * Lean;
        X = _x;
        Y = _y;
        Z = _z;
        long horizontal = (_x * _x) + (_y * _y);
        long total = horizontal + (_z * _z);
        _x = _y = _z = 0;
        _blocks = 0;
        if (_startBlocksLeft == 0)
        {
            return IsLost(horizontal, total, leansOn);
        }

        // Once levelled, all that has been gathered points up, and the next block adds to it.
        _z = --_startBlocksLeft > 0 ? IntMath.Sqrt(total) : 0;
        return total > TiltKalman.One * TiltKalman.One / 16;
    }

    private bool IsLost(long horizontal, long total, bool leansOn)
    {
        // Travel adds to the horizontal part and leaves 1 g below; a wrong tilt takes it away from there.
        bool hasGravity = total > WindowG * WindowG * 9 / 16;
        bool isTipped = Z < WindowG * 87 / 100 && (Z < 0 || horizontal * 5 > total);
        _leaningWindows = hasGravity && leansOn ? _leaningWindows + 1 : 0;
        if (hasGravity && (isTipped || _leaningWindows > LeaningWindowsAllowed))
        {
            _leaningWindows = 0;
            return true;
        }

        return false;
    }
}
