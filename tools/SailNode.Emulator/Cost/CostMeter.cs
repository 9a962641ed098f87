using System.Numerics.Tensors;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Emulator.Cost;

/// <summary>Plays tracks through a node inside a <see cref="CountingContext"/> and adds up what it spends.</summary>
internal sealed class CostMeter : IPlayObserver
{
    private readonly long[] _byMethod = new long[IlCounter.Methods.Count];
    private readonly Queue<(double Time, long Total)> _lastSecond = [];
    private Dictionary<string, int> _heap = [];
    private double _seconds;
    private double _awakeSeconds;
    private bool _isAwake;
    private long _peak;
    private long _allocations;

    private CostMeter()
    {
    }

    /// <summary>Where recordings hold several nodes, the cost of the role that spends most.</summary>
    public static NodeCost Measure(IEnumerable<Recording> recordings, PlayOptions options) =>
        recordings.SelectMany(recording => recording.Tracks)
            .GroupBy(track => track.Role ?? options.Models[0].UsualRole)
            .Select(tracks => new CostMeter().Measure(tracks, tracks.Key, options))
            .MaxBy(cost => cost.MeanIlPerSecond)!;

    void IPlayObserver.OnEvent(RecognisedEvent recognised)
    {
    }

    void IPlayObserver.OnStep(double time, bool isAwake) => _isAwake = isAwake;

    private NodeCost Measure(IEnumerable<Track> tracks, NodeRole role, PlayOptions options)
    {
        foreach (Track track in tracks)
        {
            Play(track, role, options);
        }

        double seconds = Math.Max(_seconds, 1e-3);
        var byMethod = IlCounter.Methods.Zip(_byMethod).Where(method => method.Second > 0)
            .AggregateBy(method => method.First, 0.0, (sum, method) => sum + (method.Second / seconds))
            .ToDictionary();
        return new NodeCost(_byMethod.Sum() / seconds, _peak, _allocations, _awakeSeconds / seconds, byMethod, _heap);
    }

    private void Play(Track track, NodeRole role, PlayOptions options)
    {
        (double start, double end) = (double.NaN, double.PositiveInfinity);
        IEnumerable<Sample> ReadAndTime()
        {
            double last = 0;
            foreach (Sample sample in track.Read())
            {
                (start, last) = (double.IsNaN(start) ? sample.Time : start, sample.Time);
                yield return sample;
            }

            end = last;
        }

        using var player = new TrackPlayer(track with { Read = ReadAndTime }, role, options, this);
        long allocationsAtStart = IlCounter.Allocations, secondAgo = IlCounter.Total;
        Array.Clear(IlCounter.ByMethod);
        _lastSecond.Clear();
        double? counted = null;
        bool isCounting = true;
        while (player.TryStep())
        {
            secondAgo = NotePeak(player.Time, secondAgo);
            if (isCounting)
            {
                double step = Math.Max(0, player.Time - (counted ?? start));
                counted = Math.Max(player.Time, start);
                _seconds += step;
                _awakeSeconds += _isAwake ? step : 0;
                isCounting = player.Time < end;
                if (!isCounting)
                {
                    TensorPrimitives.Add(_byMethod, IlCounter.ByMethod.AsSpan(0, _byMethod.Length), _byMethod);
                }
            }
        }

        _allocations += IlCounter.Allocations - allocationsAtStart;
        _heap = new[] { _heap, DeviceHeap.BytesByType(player.DeviceRoot) }.MaxBy(heap => heap.Values.Sum())!;
    }

    /// <returns>The running total as it stood a second before.</returns>
    private long NotePeak(double time, long secondAgo)
    {
        _lastSecond.Enqueue((time, IlCounter.Total));
        while (_lastSecond.Peek().Time <= time - 1 + 1e-6)
        {
            secondAgo = _lastSecond.Dequeue().Total;
        }

        _peak = Math.Max(_peak, IlCounter.Total - secondAgo);
        return secondAgo;
    }
}
