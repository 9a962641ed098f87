namespace SailNode.Firmware.Falls;

/// <summary>After a fall, waits for the wearer to get up.</summary>
internal sealed class LyingWatch
{
    private const int PatienceFrames = (30 * WaistMotion.FramesPerSecond) - Landing.Delay;

    /// <summary>A struggle that raises the waist for less than this is not getting up.</summary>
    private const int RisenFrames = 3 * WaistMotion.FramesPerSecond;

    /// <summary>The cosine of 35 degrees, as the product of two directions.</summary>
    private const int Erect = WaistMotion.One * WaistMotion.One * 82 / 100;

    private readonly WaistMotion _motion;
    private readonly Vector _upright;
    private int _framesLeft;
    private int _erectFrames;

    public LyingWatch(WaistMotion motion, BodyAxes axes)
    {
        _motion = motion;
        _upright = axes.Upright;
    }

    /// <summary>A second fall does not put off the report that the first one has earned.</summary>
    public void Start()
    {
        _erectFrames = 0;
        _framesLeft = _framesLeft > 0 ? _framesLeft : PatienceFrames;
    }

    /// <summary>Takes a frame; true once, when 30 s have passed since the impact and the wearer is down.</summary>
    public bool IsOverdue()
    {
        if (_framesLeft == 0)
        {
            return false;
        }

        WaistHistory history = _motion.History;
        int at = _motion.Now & WaistHistory.Mask;
        bool isErect = (history.UpX[at] * _upright.X) + (history.UpY[at] * _upright.Y) + (history.UpZ[at] * _upright.Z) > Erect;
        _erectFrames = isErect ? _erectFrames + 1 : 0;
        if (isErect)
        {
            // The last frame is kept until it is clear whether the wearer stays up.
            _framesLeft = _erectFrames == RisenFrames ? 0 : _framesLeft > 1 ? _framesLeft - 1 : 1;
            return false;
        }

        return --_framesLeft == 0;
    }
}
