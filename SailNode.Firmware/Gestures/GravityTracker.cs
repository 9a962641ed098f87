namespace SailNode.Firmware.Gestures;

/// <summary>
/// Follows gravity from frame to frame: it turns with the gyroscope and settles towards the acceleration. That is
/// linear, so what is left is the same whether a sensor reports gravity or has already removed it, and it costs a
/// twentieth of the attitude filter.
/// </summary>
internal sealed class GravityTracker
{
    // About 2 g, so that an axis in 1/64 g fits a byte and no product below overflows.
    private const int Limit = 127 * 64;

    // A turn rate in 1/16 deg/s, times this, is the angle of one frame in 1/2^20 rad.
    private const int FrameAngle = 57;
    private const int SettlingShift = 4;

    private int _x;
    private int _y;
    private int _z;
    private bool _isKnown;

    public static void Unpack(int pose, int[] axes, int at)
    {
        axes[at] = (pose & 255) - 127;
        axes[at + 1] = ((pose >> 8) & 255) - 127;
        axes[at + 2] = (pose >> 16) - 127;
    }

    public void Forget() => _isKnown = false;

    /// <summary>Writes the frame's acceleration without gravity, in 1/256 g.</summary>
    /// <returns>Gravity, for <see cref="Unpack"/>.</returns>
    public int Remove(int[] frame, int[] linear, int at)
    {
        int x = frame[0], y = frame[1], z = frame[2];
        if (_isKnown)
        {
            // Each axis uses the ones already turned, which keeps the length from growing in a fast turn.
            int aboutX = frame[3] * FrameAngle >> 8, aboutY = frame[4] * FrameAngle >> 8, aboutZ = frame[5] * FrameAngle >> 8;
            int turnedX = _x + (((aboutZ * _y) - (aboutY * _z)) >> 12);
            int turnedY = _y + (((aboutX * _z) - (aboutZ * turnedX)) >> 12);
            int turnedZ = _z + (((aboutY * turnedX) - (aboutX * turnedY)) >> 12);
            x = turnedX + ((x - turnedX) >> SettlingShift);
            y = turnedY + ((y - turnedY) >> SettlingShift);
            z = turnedZ + ((z - turnedZ) >> SettlingShift);
        }

        _isKnown = true;
        _x = x = x < -Limit ? -Limit : x < Limit ? x : Limit;
        _y = y = y < -Limit ? -Limit : y < Limit ? y : Limit;
        _z = z = z < -Limit ? -Limit : z < Limit ? z : Limit;
        linear[at] = (frame[0] - x) >> 4;
        linear[at + 1] = (frame[1] - y) >> 4;
        linear[at + 2] = (frame[2] - z) >> 4;
        return ((z >> 6) << 16) + ((y >> 6) << 8) + (x >> 6) + 0x7F7F7F;
    }
}
