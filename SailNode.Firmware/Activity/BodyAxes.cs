using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Finds the body's axes from the last two seconds of steps, however the node is clipped on. The waist speeds up as it
/// sinks and slows as it rises, so its fore-and-aft axis is where level acceleration keeps time with the bounce. On a foot
/// it is the swing that keeps time, which gives the side-to-side axis. Going downstairs reverses the waist's axis.
/// </summary>
internal sealed class BodyAxes
{
    private readonly bool _isFoot;
    private readonly Vector _before = new();
    private readonly Vector _meanUp = new();
    private long _x, _y, _z;
    private int _bounceBefore, _bounceEarlier;

    public BodyAxes(bool isFoot) => _isFoot = isFoot;

    public Vector Up { get; } = new();

    /// <summary>The level axis that keeps time with the bounce.</summary>
    public Vector Main { get; } = new();

    public Vector Across { get; } = new();

    public void Add(MotionFrames frames, Vector swing)
    {
        Vector before = _before;
        long rhythm = frames.Bounce - _bounceEarlier - (_isFoot ? _bounceBefore : 0);
        _x += (before.X * rhythm) - (_x >> 4);
        _y += (before.Y * rhythm) - (_y >> 4);
        _z += (before.Z * rhythm) - (_z >> 4);
        before.Set(_isFoot ? swing : frames.Sway);
        _bounceEarlier = _bounceBefore;
        _bounceBefore = frames.Bounce;
        _meanUp.Approach(frames.Up, 3);
        if (frames.EndsWindow)
        {
            Update();
        }
    }

    private void Update()
    {
        Vector up = Up, main = Main;
        up.PointAlong(_meanUp.X, _meanUp.Y, _meanUp.Z);
        long vertical = ((_x * up.X) + (_y * up.Y) + (_z * up.Z)) / Units.OneG;
        main.PointAlong((_x - (vertical * up.X / Units.OneG)) >> 8, (_y - (vertical * up.Y / Units.OneG)) >> 8, (_z - (vertical * up.Z / Units.OneG)) >> 8);
        Across.Set(((up.Y * main.Z) - (up.Z * main.Y)) >> 12, ((up.Z * main.X) - (up.X * main.Z)) >> 12, ((up.X * main.Y) - (up.Y * main.X)) >> 12);
    }
}
