namespace SailNode.Drivers;

/// <summary>How a transaction ended. SPI has no acknowledgement, so there it is always <see cref="Ok"/>.</summary>
public enum BusStatus
{
    Ok = 0,

    /// <summary>The address or a byte was not acknowledged.</summary>
    Nack = 1,

    /// <summary>The transaction timed out, as it does while a chip holds a line low.</summary>
    Stuck = 2,
}
