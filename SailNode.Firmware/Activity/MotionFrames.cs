using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>Ten frames a second, with gravity taken out and acceleration split into its vertical and level parts.</summary>
public sealed class MotionFrames
{
    public const int Samples = 10;
    internal const int PerWindow = ActivityWindow.Samples / Samples;

    private readonly FrameAverager _averager = new(Samples);
    private readonly AttitudeFilter _attitude;
    private int _verticalSum;
    private int _slowVertical;
    private int _place = -1;

    /// <param name="attitude">Is given each sample first.</param>
    public MotionFrames(AttitudeFilter attitude) => _attitude = attitude;

    /// <summary>Whether the latest frame is the last of its window.</summary>
    public bool EndsWindow => _place == PerWindow - 1;

    /// <summary>Which frame of its window the latest is, from 0.</summary>
    internal int Place => _place;

    /// <summary>The sum of the frame's vertical accelerations, in <see cref="Units"/>.</summary>
    internal int VerticalSum { get; private set; }

    /// <summary>Vertical acceleration in about mg, without the sensor's offset.</summary>
    internal int Bounce { get; private set; }

    /// <summary>Level acceleration in the node's axes, in about mg.</summary>
    internal Vector Sway { get; } = new();

    /// <summary>Turn rate in quarter deg/s.</summary>
    internal Vector Turn { get; } = new();

    /// <summary>Up at the frame's end, <see cref="Units.OneG"/> long.</summary>
    internal Vector Up { get; } = new();

    /// <summary>The squared change of <see cref="Turn"/> since the frame before, which no gyroscope bias affects.</summary>
    internal int TurnChange { get; private set; }

    /// <summary>The squared change of <see cref="Up"/> since the frame before.</summary>
    internal int UpChange { get; private set; }

    /// <summary>Takes a sample; true when it completes a frame.</summary>
    public bool TryAdd(int ax, int ay, int az, int gx, int gy, int gz)
    {
        _verticalSum += _attitude.Vertical;
        if (!_averager.TryAdd(ax, ay, az, gx, gy, gz))
        {
            return false;
        }

        EndFrame(_averager.Frame, _attitude.UpX, _attitude.UpY, _attitude.UpZ);
        return true;
    }

    private void EndFrame(int[] mean, int upX, int upY, int upZ)
    {
        Vector up = Up;
        int vertical = (VerticalSum = _verticalSum) / Samples;
        if (_place < 0)
        {
            up.Set(upX, upY, upZ);
            Turn.Set(mean[3] >> 2, mean[4] >> 2, mean[5] >> 2);
        }

        // Up in the middle of the frame is half the sum of its two ends.
        int along = vertical + Units.OneG;
        Sway.Set(
            (mean[0] - (((up.X + upX) * along) >> 13)) >> 2,
            (mean[1] - (((up.Y + upY) * along) >> 13)) >> 2,
            (mean[2] - (((up.Z + upZ) * along) >> 13)) >> 2);
        UpChange = up.MoveTo(upX, upY, upZ);
        TurnChange = Turn.MoveTo(mean[3] >> 2, mean[4] >> 2, mean[5] >> 2);
        _slowVertical += vertical - (_slowVertical >> 5);
        Bounce = (vertical - (_slowVertical >> 5)) >> 2;
        _verticalSum = 0;
        _place = (_place + 1) % PerWindow;
    }
}
