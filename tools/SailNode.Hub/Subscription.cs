using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace SailNode.Hub;

/// <summary>What the hub hands out from the moment of subscribing until disposal. A reader that falls far behind loses the oldest.</summary>
public sealed class Subscription<T> : IDisposable
{
    private readonly Channel<T> _channel;
    private readonly Func<T, bool> _isStale;

    internal Subscription(int capacity, Func<T, bool> isStale)
    {
        _channel = Channel.CreateBounded<T>(new BoundedChannelOptions(capacity) { FullMode = BoundedChannelFullMode.DropOldest });
        _isStale = isStale;
    }

    internal bool IsDisposed { get; private set; }

    /// <summary>Ends when the subscription is disposed or the hub stops.</summary>
    public async IAsyncEnumerable<T> ReadAllAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        await foreach (T item in _channel.Reader.ReadAllAsync(cancellation))
        {
            if (!_isStale(item))
            {
                yield return item;
            }
        }
    }

    /// <summary>What has come so far, without waiting.</summary>
    public IEnumerable<T> ReadWaiting()
    {
        while (_channel.Reader.TryRead(out T? item))
        {
            if (!_isStale(item))
            {
                yield return item;
            }
        }
    }

    public void Dispose()
    {
        IsDisposed = true;
        _channel.Writer.TryComplete();
    }

    internal void Add(T item) => _channel.Writer.TryWrite(item);
}
