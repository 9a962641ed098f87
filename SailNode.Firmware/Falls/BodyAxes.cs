using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>
/// Learns from walking how the node sits on its wearer. Upright starts as z and follows the walking pose. A walker
/// gains forward speed while sinking and loses it while rising, which tells forward from every other heading.
/// </summary>
internal sealed class BodyAxes
{
    private const int One = WaistMotion.One;
    private const int Fine = WaistMotion.Fine;

    // Less is standing about. More is running, in which speed and height keep the opposite phase.
    private const int LeastAgitation = (One * 6 / 100) << Fine;
    private const int MostAgitation = (One * 36 / 100) << Fine;

    /// <summary>The cosine of 45 degrees. Nothing further from the z axis is learnt as upright, so crawling cannot be.</summary>
    private const int LeastHeight = One * 71 / 100;

    private const int SteadyPoseSquared = (One / 5) * (One / 5);
    private const int FramesPerLook = 8;
    private const int LeastWalkingLooks = 8;

    /// <summary>The evidence fades over about a minute and a half of walking, in case the belt has slipped round.</summary>
    private const int Memory = 256;

    private readonly WaistMotion _motion;
    private readonly Vector _forward = new();
    private int _uprightX, _uprightY, _uprightZ = One << Fine;
    private long _forwardX, _forwardY, _forwardZ, _effort;
    private int _walkingLooks;
    private bool _isWalking;

    public BodyAxes(WaistMotion motion)
    {
        _motion = motion;
        Upright.Z = One;
    }

    /// <summary>Up while the wearer stands, in the node's axes.</summary>
    public Vector Upright { get; } = new();

    public void Advance()
    {
        WaistMotion motion = _motion;
        if ((motion.Now & (FramesPerLook - 1)) == 0)
        {
            Look(motion);
        }

        if (_isWalking && !motion.IsSuspect)
        {
            long descent = motion.Descent, x = motion.PushX, y = motion.PushY;
            _forwardX += descent * x;
            _forwardY += descent * y;
            _forwardZ += descent * motion.PushZ;
            _effort += (descent * descent / 4) + (x * x) + (y * y);
        }
    }

    /// <summary>Which way the wearer leant in a recent frame.</summary>
    public FallDirection DirectionAt(int frame)
    {
        WaistHistory history = _motion.History;
        int at = frame & WaistHistory.Mask, upX = history.UpX[at], upY = history.UpY[at], upZ = history.UpZ[at];
        long effort = (_effort / One) + 1;
        Vector forward = _forward, upright = Upright;
        forward.Set((int)(_forwardX / effort), (int)(_forwardY / effort), (int)(_forwardZ / effort));
        if (_walkingLooks < LeastWalkingLooks || forward.Length < One / 6)
        {
            return FallDirection.Unknown;
        }

        int rightX = (forward.Y * upright.Z) - (forward.Z * upright.Y);
        int rightY = (forward.Z * upright.X) - (forward.X * upright.Z);
        int rightZ = (forward.X * upright.Y) - (forward.Y * upright.X);
        int ahead = -((forward.X * upX) + (forward.Y * upY) + (forward.Z * upZ));
        int aside = -((rightX * upX) + (rightY * upY) + (rightZ * upZ)) / One;
        if (IntMath.Abs(ahead) > IntMath.Abs(aside))
        {
            return ahead > 0 ? FallDirection.Forward : FallDirection.Backward;
        }

        return aside > 0 ? FallDirection.Right : FallDirection.Left;
    }

    private void Look(WaistMotion motion)
    {
        WaistHistory history = motion.History;
        int at = motion.Now & WaistHistory.Mask, height = motion.PoseZ >> Fine;
        int x = history.UpX[at] - (motion.PoseX >> Fine), y = history.UpY[at] - (motion.PoseY >> Fine);
        bool isOnFoot = motion.Agitation > LeastAgitation && (x * x) + (y * y) < SteadyPoseSquared && IntMath.Abs(height) > LeastHeight;
        if (isOnFoot)
        {
            FaceLike(height);
        }
        else if (motion.Age > FramesPerLook && motion.Age <= WaistMotion.FramesPerSecond && IntMath.Abs(history.UpZ[at]) > LeastHeight)
        {
            FaceLike(history.UpZ[at]);
        }

        _isWalking = isOnFoot && motion.Agitation < MostAgitation;
        if (_isWalking)
        {
            FollowWalk(motion);
        }
    }

    private void FollowWalk(WaistMotion motion)
    {
        _uprightX += (motion.PoseX - _uprightX) >> 5;
        _uprightY += (motion.PoseY - _uprightY) >> 5;
        _uprightZ += (motion.PoseZ - _uprightZ) >> 5;
        Upright.Set(_uprightX >> Fine, _uprightY >> Fine, _uprightZ >> Fine);
        _forwardX -= _forwardX / Memory;
        _forwardY -= _forwardY / Memory;
        _forwardZ -= _forwardZ / Memory;
        _effort -= _effort / Memory;
        _walkingLooks += _walkingLooks < LeastWalkingLooks ? 1 : 0;
    }

    /// <summary>Starts afresh if the first second, or the wearer on foot, shows that the node is the other way up.</summary>
    private void FaceLike(int height)
    {
        if ((height ^ _uprightZ) < 0)
        {
            Upright.Set(0, 0, height < 0 ? -One : One);
            _uprightZ = Upright.Z << Fine;
            _forwardX = _forwardY = _forwardZ = _effort = _uprightX = _uprightY = _walkingLooks = 0;
        }
    }
}
