namespace SailNode.Firmware.Ports;

/// <summary>The platform's HMAC and random numbers.</summary>
public interface ICryptography
{
    /// <summary>HMAC-SHA256 of a whole array, the only form that nanoFramework offers.</summary>
    byte[] Mac(byte[] key, byte[] message);

    void FillRandom(byte[] buffer);
}
