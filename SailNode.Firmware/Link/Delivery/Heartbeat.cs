using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>Reads the battery now and then, and describes the node's health.</summary>
public sealed class Heartbeat
{
    public const int IntervalMilliseconds = 10_000;
    public const int ModelsAt = 20;

    // The gap keeps the sag of a radio burst from switching the warning on and off.
    private const int LowMillivolts = 3500;
    private const int RecoveredMillivolts = 3700;

    private readonly IBattery? _battery;
    private int _millivolts;

    internal Heartbeat(IBattery? battery) => _battery = battery;

    internal bool IsBatteryLow { get; private set; }

    internal void ReadBattery()
    {
        _millivolts = _battery == null ? 0 : _battery.Millivolts;
        IsBatteryLow = _millivolts > 0 && _millivolts < (IsBatteryLow ? RecoveredMillivolts : LowMillivolts);
    }

    /// <returns>The body's length.</returns>
    internal int Write(byte[] body, INodeHost host, EventQueue events, AlarmLatch alarms, long now)
    {
        body[0] = (byte)(host.Condition | (IsBatteryLow ? NodeCondition.LowBattery : 0) | (alarms.HasStorageFault ? NodeCondition.StorageFault : 0));
        body[1] = (byte)host.LatestFault;
        Bytes.Put16(body, 2, _millivolts);
        Bytes.Put32(body, 4, (int)(now / 1000));
        Bytes.Put32(body, 8, host.FaultCount);
        Bytes.Put32(body, 12, events.Expired);
        Bytes.Put32(body, 16, events.Dropped + alarms.Undelivered.Dropped);
        int at = ModelsAt;
        foreach (int checksum in host.ModelChecksums)
        {
            at = Bytes.Put32(body, at, checksum);
        }

        return at;
    }
}
