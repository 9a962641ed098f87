namespace SailNode.Drivers;

/// <summary>Why samples stopped. The numbers are sent and stored, so they never change.</summary>
public enum SensorFault
{
    None = 0,

    /// <summary>The chip did not answer.</summary>
    Nack = 1,
    StuckBus = 2,

    /// <summary>The FIFO filled up before it was drained.</summary>
    Overflow = 3,

    /// <summary>The FIFO no longer starts at a frame's first byte.</summary>
    PartialFrame = 4,

    /// <summary>The chip lost its settings, as it does in a brown-out.</summary>
    ChipReset = 5,

    /// <summary>The chip repeats one reading, or has stopped giving any.</summary>
    Frozen = 6,
}
