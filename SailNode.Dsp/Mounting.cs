using System;

namespace SailNode.Dsp;

/// <summary>How the sensor's axes become the node's: one of 24 rotations, mirrored in x for the left hand.</summary>
public sealed class Mounting
{
    public const int Orders = 24;

    private readonly int[] _source = new int[3];
    private readonly int[] _sign = new int[3];

    /// <param name="order">0 to 23; 0 leaves the axes as they are.</param>
    /// <param name="isMirrored">Whether a left hand's movement is to look like a right hand's.</param>
    public Mounting(int order, bool isMirrored)
    {
        if (order < 0 || order >= Orders)
        {
            throw new ArgumentOutOfRangeException(nameof(order));
        }

        Order = order;
        IsMirrored = isMirrored;
        int turn = (order >> 2) & 1;
        _source[2] = (2 + (order >> 3)) % 3;
        _source[0] = (_source[2] + 1 + turn) % 3;
        _source[1] = (_source[2] + 2 - turn) % 3;
        _sign[0] = 1 - (2 * (order & 1));
        _sign[2] = 1 - (order & 2);
        _sign[1] = _sign[0] * _sign[2] * (1 - (2 * turn));
    }

    public int Order { get; }

    public bool IsMirrored { get; }

    /// <summary>The sensor axis (0 to 2) that lies along a node axis.</summary>
    public int SourceOf(int axis) => _source[axis];

    public int AccelerationSign(int axis) => IsMirrored && axis == 0 ? -_sign[axis] : _sign[axis];

    /// <summary>A mirror reverses the turns about the two axes that lie in its plane.</summary>
    public int TurnSign(int axis) => IsMirrored && axis != 0 ? -_sign[axis] : _sign[axis];
}
