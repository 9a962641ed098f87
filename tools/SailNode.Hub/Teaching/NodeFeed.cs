using System.Diagnostics;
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
    private long _heardAt = Stopwatch.GetTimestamp();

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
            }
            else if (Dated(sample) is { } dated)
            {
                return dated;
            }
        }
    }

    /// <summary>What has come so far, without waiting; for use in place of <see cref="NextAsync"/>.</summary>
    /// <exception cref="InputException">No samples come.</exception>
    public Sample[] ReadWaiting()
    {
        Sample[] samples = [.. _stream.ReadWaiting().SelectMany(block => block).Select(Dated).OfType<Sample>()];
        if (samples.Length > 0)
        {
            _heardAt = Stopwatch.GetTimestamp();
            return samples;
        }

        return _stream.IsDisposed ? throw Ended() : Stopwatch.GetElapsedTime(_heardAt) > Patience ? throw Silent() : samples;
    }

    public void Dispose() => _stream.Dispose();

    private Sample? Dated(Sample sample)
    {
        _origin ??= sample.Time;
        if (sample.Time - _origin < Seconds - RestartSeconds)
        {
            _origin = sample.Time - Seconds - RestartSeconds;
        }

        double time = Math.Round(sample.Time - _origin.Value, 2);
        if (time <= Seconds)
        {
            return null;
        }

        LostSeconds += Math.Round(time - Seconds - Step, 2);
        return sample with { Time = Seconds = time };
    }

    private InputException Ended() => new(node, "its stream has ended; is it still paired?");

    private InputException Silent() => new(node, $"no samples for {Patience.TotalSeconds} s; is it on, and does it reach this hub?");

    private async Task<Sample[]> NextBlockAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            return await _stream.ReadAllAsync(patience.Token).FirstOrDefaultAsync(patience.Token) ?? throw Ended();
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Silent();
        }
    }
}
