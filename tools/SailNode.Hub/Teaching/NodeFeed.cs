using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Hub.Teaching;

/// <summary>A node's stream, a sample at a time, on a clock that starts at zero and never runs backwards. The node gives no commands meanwhile.</summary>
internal sealed class NodeFeed(NodeHub hub, string node) : IDisposable
{
    private const double Step = 1.0 / Units.SamplesPerSecond;

    // A step back by less is a packet that came twice or late; by more, a node that has restarted.
    private const double RestartSeconds = 2;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Subscription<Sample[]> _stream = hub.Stream(node, muteCommands: true);
    private readonly Queue<Sample> _waiting = [];
    private double? _origin;

    /// <summary>The time of the latest sample read.</summary>
    public double Seconds { get; private set; } = -Step;

    public double LostSeconds { get; private set; }

    /// <exception cref="InputException">No samples come.</exception>
    public async ValueTask<Sample> NextAsync(CancellationToken cancellation)
    {
        while (true)
        {
            if (!_waiting.TryDequeue(out Sample sample))
            {
                Array.ForEach(await NextBlockAsync(cancellation), _waiting.Enqueue);
                continue;
            }

            _origin ??= sample.Time;
            if (sample.Time - _origin < Seconds - RestartSeconds)
            {
                _origin = sample.Time - Seconds - RestartSeconds;
            }

            double time = Math.Round(sample.Time - _origin.Value, 2);
            if (time > Seconds)
            {
                LostSeconds += Math.Round(time - Seconds - Step, 2);
                return sample with { Time = Seconds = time };
            }
        }
    }

    public void Dispose() => _stream.Dispose();

    private async Task<Sample[]> NextBlockAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            return await _stream.ReadAllAsync(patience.Token).FirstOrDefaultAsync(patience.Token) ?? throw new InputException(node, "its stream has ended; is it still paired?");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException(node, $"no samples for {Patience.TotalSeconds} s; is it on, and does it reach this hub?");
        }
    }
}
