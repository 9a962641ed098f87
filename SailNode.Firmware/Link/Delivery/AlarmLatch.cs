using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Storage;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>Whether an alarm is up, and the alarms and cancellations that the hub does not have yet. Both survive a restart.</summary>
internal sealed class AlarmLatch
{
    private const string FileName = "alarms";
    private const int FormatVersion = 1;
    private const int RecordsAt = 2;
    private const int Capacity = 328;
    private const int SaveRetryMilliseconds = 5000;

    private readonly IStorage _storage;
    private bool _isUnsaved;
    private long _nextSave;

    public AlarmLatch(IStorage storage)
    {
        _storage = storage;
        byte[]? file = SafeFiles.Read(storage, FileName);
        if (file != null)
        {
            HasStorageFault = !TryRestore(file);
        }
    }

    public EventQueue Undelivered { get; } = new(Capacity);

    public bool IsRaised { get; private set; }

    public bool HasStorageFault { get; private set; }

    /// <summary>Takes an alarm or a cancellation. It touches no storage, so the sample path may call it.</summary>
    public void Add(byte[] record)
    {
        Undelivered.Add(record, 0);
        IsRaised = record[EventRecord.TypeAt] != (int)EventType.AlarmCancelled;
        _isUnsaved = true;
        _nextSave = 0;
    }

    public bool TryRemoveThrough(long id)
    {
        bool isRemoved = Undelivered.TryRemoveThrough(id);
        _isUnsaved |= isRemoved;
        return isRemoved;
    }

    /// <summary>The hub has no alarm up for this node. That counts only once it has heard of them all.</summary>
    public void Release()
    {
        if (IsRaised && Undelivered.Length == 0)
        {
            IsRaised = false;
            _isUnsaved = true;
        }
    }

    public void SaveChanges(long now)
    {
        if (!_isUnsaved || now < _nextSave)
        {
            return;
        }

        var file = new byte[RecordsAt + Undelivered.Length + SafeFiles.ChecksumBytes];
        file[0] = FormatVersion;
        file[1] = (byte)(IsRaised ? 1 : 0);
        Bytes.Put(file, RecordsAt, Undelivered.Records, 0, Undelivered.Length);
        SafeFiles.Seal(file);
        HasStorageFault = _isUnsaved = !SafeFiles.TryWrite(_storage, FileName, file);
        _nextSave = _isUnsaved ? now + SaveRetryMilliseconds : 0;
    }

    private bool TryRestore(byte[] file)
    {
        int end = file.Length - SafeFiles.ChecksumBytes;
        if (!SafeFiles.IsIntact(file) || file[0] != FormatVersion || !EventRecord.AreWhole(file, RecordsAt, end))
        {
            return false;
        }

        IsRaised = file[1] != 0;
        for (int at = RecordsAt; at < end; at += EventRecord.LengthAt(file, at))
        {
            Bytes.Put64(file, at + EventRecord.MadeAt, EventRecord.MadeBeforeRestart);
            Undelivered.Add(file, at);
        }

        return true;
    }
}
