using System;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>Events in the order in which they were made, as records side by side, ready to be copied into a packet.</summary>
internal sealed class EventQueue
{
    public EventQueue(int capacity) => Records = new byte[capacity];

    public byte[] Records { get; }

    public int Length { get; private set; }

    /// <summary>Events that had to give way to later ones.</summary>
    public int Dropped { get; private set; }

    public int Expired { get; private set; }

    public void Add(byte[] records, int at)
    {
        int length = EventRecord.LengthAt(records, at);
        while (Length + length > Records.Length)
        {
            RemoveAt(OldestSuperseded(records[at + EventRecord.TypeAt]));
            Dropped += Dropped < int.MaxValue ? 1 : 0;
        }

        Length = Bytes.Put(Records, Length, records, at, length);
    }

    /// <summary>The length of as many of the oldest records as fit.</summary>
    public int LengthWithin(int limit)
    {
        int at = 0;
        while (at < Length && at + EventRecord.LengthAt(Records, at) <= limit)
        {
            at += EventRecord.LengthAt(Records, at);
        }

        return at;
    }

    /// <summary>Removes an event and all before it; false when it is not here.</summary>
    public bool TryRemoveThrough(long id)
    {
        for (int at = 0; at < Length; at += EventRecord.LengthAt(Records, at))
        {
            if (Bytes.Int64At(Records, at) == id)
            {
                Remove(0, at + EventRecord.LengthAt(Records, at));
                return true;
            }
        }

        return false;
    }

    /// <returns>Whether any event that can expire is left.</returns>
    public bool RemoveExpired(long now)
    {
        int at = 0;
        while (at < Length)
        {
            if (!EventRecord.Expires((EventType)Records[at + EventRecord.TypeAt]))
            {
                at += EventRecord.LengthAt(Records, at);
            }
            else if (now - Bytes.Int64At(Records, at + EventRecord.MadeAt) < EventRecord.LifeMilliseconds)
            {
                return true;
            }
            else
            {
                RemoveAt(at);
                Expired += Expired < int.MaxValue ? 1 : 0;
            }
        }

        return false;
    }

    public void Clear() => Length = 0;

    /// <summary>Sparing the latest event of each type leaves the hub with the right states and every kind of alarm.</summary>
    private int OldestSuperseded(int comingType)
    {
        for (int at = 0; at < Length; at += EventRecord.LengthAt(Records, at))
        {
            int type = Records[at + EventRecord.TypeAt];
            if (type == comingType || Holds(type, at + EventRecord.LengthAt(Records, at)))
            {
                return at;
            }
        }

        return 0;
    }

    private bool Holds(int type, int at)
    {
        while (at < Length && Records[at + EventRecord.TypeAt] != type)
        {
            at += EventRecord.LengthAt(Records, at);
        }

        return at < Length;
    }

    private void RemoveAt(int at) => Remove(at, EventRecord.LengthAt(Records, at));

    private void Remove(int at, int count)
    {
        Length -= count;
        if (at < Length)
        {
            Array.Copy(Records, at + count, Records, at, Length - at);
        }
    }
}
