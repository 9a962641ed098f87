namespace SailNode.Emulator.Chips;

/// <summary>A chip's FIFO, which overwrites its oldest bytes when it is full.</summary>
internal sealed class ByteFifo(int capacity)
{
    private readonly Queue<byte> _bytes = new(capacity);
    private byte _last;

    public int Count => _bytes.Count;

    public bool IsFull => Count == capacity;

    /// <summary>Set when bytes are overwritten; each chip has its own way of clearing it.</summary>
    public bool HasOverflowed { get; set; }

    /// <summary>How many bytes have left since the FIFO was cleared, read or not.</summary>
    public long Taken { get; private set; }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            if (IsFull)
            {
                Take();
                HasOverflowed = true;
            }

            _bytes.Enqueue(value);
        }
    }

    /// <summary>An empty FIFO repeats its last byte.</summary>
    public byte Take()
    {
        if (_bytes.TryDequeue(out byte value))
        {
            _last = value;
            Taken++;
        }

        return _last;
    }

    public byte Peek(int index) => _bytes.ElementAtOrDefault(index);

    public void Skip(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Take();
        }
    }

    public void Clear()
    {
        _bytes.Clear();
        HasOverflowed = false;
        Taken = 0;
    }
}
