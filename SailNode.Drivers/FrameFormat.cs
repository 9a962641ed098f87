namespace SailNode.Drivers;

/// <summary>How a chip's frames are laid out and what their numbers mean. Every axis is a signed 16-bit word.</summary>
public sealed class FrameFormat
{
    /// <summary>Every driver gives acceleration in these steps, for a range of ±16 g.</summary>
    public const int StepsPerG = 2048;

    internal FrameFormat(int bytes, int accelerationAt, int turnAt)
    {
        Bytes = bytes;
        AccelerationAt = accelerationAt;
        TurnAt = turnAt;
    }

    public int Bytes { get; }

    /// <summary>Where the accelerometer's x, y and z start in a frame.</summary>
    public int AccelerationAt { get; }

    public int TurnAt { get; }

    public bool IsBigEndian { get; internal set; }

    /// <summary>The nominal frame rate.</summary>
    public int MilliHertz { get; internal set; }

    /// <summary>One step of the gyro, in millionths of a deg/s.</summary>
    public int TurnStepMicroDegrees { get; internal set; }

    /// <summary>The largest reading, in deg/s, that may be the gyro's zero offset.</summary>
    public int MaxBiasDegrees { get; internal set; } = 20;

    /// <summary>How many steps apart two readings of an accelerometer at rest can lie; a power of two.</summary>
    public int AccelerationSpread { get; internal set; } = 64;

    /// <summary>How many steps apart two readings of a gyro at rest can lie; a power of two.</summary>
    public int TurnSpread { get; internal set; } = 16;

    /// <summary>How many frames in a row a working gyro at rest never repeats on all three axes. Its noise can be under a step.</summary>
    public int FrozenTurnFrames { get; internal set; } = 100;

    /// <summary>Whether the accelerometer is too coarse to show noise, so that it may repeat for ever.</summary>
    public bool IsAccelerationCoarse { get; internal set; }
}
