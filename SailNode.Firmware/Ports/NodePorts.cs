namespace SailNode.Firmware.Ports;

/// <summary>What a board offers besides its sensor. A part that it lacks stays null.</summary>
public sealed class NodePorts
{
    public NodePorts(IStorage storage, ICryptography cryptography)
    {
        Storage = storage;
        Cryptography = cryptography;
    }

    internal IStorage Storage { get; }

    internal ICryptography Cryptography { get; }

    public IRadio? Radio { get; set; }

    public ISerialLine? Serial { get; set; }

    public IBattery? Battery { get; set; }

    public IButton? Button { get; set; }

    /// <summary>On from a fall warning until that expires.</summary>
    public IOutputPin? WarningPin { get; set; }
}
