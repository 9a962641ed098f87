using SailNode.Firmware.Link;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;

namespace SailNode.Firmware.Boards;

/// <summary>A board's profile as a node stores it: magic, version, 16 bits for each <see cref="Wire"/>, CRC-32.</summary>
public sealed class Wiring
{
    public const string FileName = "board";
    public const int MaxHeldHigh = 4;

    private const int Magic = 'S' | ('B' << 8) | ('R' << 16) | ('D' << 24);
    private const int FormatVersion = 1;
    private const int EntriesAt = 5;
    private const int Entries = (int)Wire.HeldHigh + MaxHeldHigh;
    private const int FileBytes = EntriesAt + (2 * Entries) + SafeFiles.ChecksumBytes;
    private const int AdcFullScale = 4095;

    // An entry is stored plus one, so that a new file has nothing wired.
    private readonly byte[] _file;

    public Wiring()
        : this(new byte[FileBytes])
    {
    }

    private Wiring(byte[] file) => _file = file;

    /// <summary>0 to 65534; -1 for what the board lacks.</summary>
    public int this[Wire wire]
    {
        get => Bytes.UInt16At(_file, EntriesAt + (2 * (int)wire)) - 1;
        set => Bytes.Put16(_file, EntriesAt + (2 * (int)wire), value + 1);
    }

    /// <exception cref="ConfigurationException">The file is missing, damaged or too new.</exception>
    public static Wiring Load(IStorage storage)
    {
        byte[]? file = storage.Read(FileName);
        bool isIntact = file != null && SafeFiles.IsIntact(file) && Bytes.Int32At(file, 0) == Magic;
        if (isIntact && file![4] > FormatVersion)
        {
            throw new ConfigurationException("the board's profile is newer than this firmware; flash the node again");
        }

        return isIntact && file!.Length == FileBytes
            ? new Wiring(file)
            : throw new ConfigurationException("the board's profile is missing or damaged; flash the node again");
    }

    public bool Has(Wire wire) => this[wire] >= 0;

    /// <param name="reading">Of the 12-bit ADC.</param>
    /// <returns>0 for a reading of 0, which means that no battery is connected.</returns>
    public int BatteryMillivolts(int reading) =>
        reading <= 0 ? 0 : this[Wire.BatteryAtZero] + ((this[Wire.BatteryAtFullScale] - this[Wire.BatteryAtZero]) * reading / AdcFullScale);

    public byte[] ToFile()
    {
        byte[] file = Bytes.Slice(_file, 0, FileBytes);
        Bytes.Put32(file, 0, Magic);
        file[4] = FormatVersion;
        SafeFiles.Seal(file);
        return file;
    }
}
