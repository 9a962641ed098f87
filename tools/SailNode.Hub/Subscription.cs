using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace SailNode.Hub;

/// <summary>What the hub hands out from the moment of subscribing until disposal. A reader that falls far behind loses the oldest.</summary>
internal sealed class Subscription<T> : IDisposable
{
    private readonly Channel<Entry> _channel;

    internal Subscription(int capacity) =>
        _channel = Channel.CreateBounded<Entry>(new BoundedChannelOptions(capacity) { FullMode = BoundedChannelFullMode.DropOldest });

    internal bool IsDisposed { get; private set; }

    /// <summary>Ends when the subscription is disposed or the hub stops.</summary>
    public async IAsyncEnumerable<T> ReadAllAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        await foreach (Entry entry in _channel.Reader.ReadAllAsync(cancellation))
        {
            if (entry.IsStale?.Invoke() != true)
            {
                yield return entry.Item;
            }
        }
    }

    /// <summary>What has come so far, without waiting.</summary>
    public IEnumerable<T> ReadWaiting()
    {
        while (_channel.Reader.TryRead(out Entry entry))
        {
            if (entry.IsStale?.Invoke() != true)
            {
                yield return entry.Item;
            }
        }
    }

    public void Dispose()
    {
        IsDisposed = true;
        _channel.Writer.TryComplete();
    }

    internal void Add(T item, Func<bool>? isStale = null) => _channel.Writer.TryWrite(new Entry(item, isStale));

    private readonly record struct Entry(T Item, Func<bool>? IsStale);
}
