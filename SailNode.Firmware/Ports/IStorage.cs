namespace SailNode.Firmware.Ports;

/// <summary>Whole files by short name. No member throws. A write need not be atomic.</summary>
public interface IStorage
{
    /// <returns>Null when the file is missing or unreadable.</returns>
    byte[]? Read(string name);

    bool TryWrite(string name, byte[] content);

    /// <summary>Does nothing when the file is missing.</summary>
    void Delete(string name);
}
