namespace SailNode.Drivers;

#pragma warning disable CA1716 // "register" is a keyword only in C++, which never implements this.

/// <summary>
/// An I2C bus at 400 kHz, or one chip select of an SPI bus in mode 3 at 1 MHz. A failure is a status, never an
/// exception. The register byte goes out as it is given: drivers add the read and auto-increment bits themselves.
/// </summary>
public interface IRegisterBus
{
    /// <summary>Sends the register byte and reads, in one transaction (on I2C with a repeated start).</summary>
    /// <param name="address">The 7-bit I2C address; SPI ignores it.</param>
    /// <param name="register">The first byte to send.</param>
    /// <param name="buffer">Filled from its start; it means nothing unless the status is <see cref="BusStatus.Ok"/>.</param>
    /// <param name="count">1 to 255 bytes.</param>
    BusStatus Read(int address, int register, byte[] buffer, int count);

    /// <summary>Sends the register byte and one byte of data.</summary>
    BusStatus Write(int address, int register, int value);

    /// <summary>Frees a stuck bus. On I2C: closes it, pulses SCL until SDA is high (nine times at most), sends a STOP and reopens it.</summary>
    void Reset();
}
