using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Hub.Teaching;

/// <summary>
/// Puts several nodes' streams on the first node's clock, from zero once all are heard, and gives them the same labels.
/// Samples that arrive together were taken together, so no other clock is needed.
/// </summary>
/// <param name="nodes">How many there are.</param>
/// <param name="place">Gets each sample, with its node's index, in that node's order.</param>
internal sealed class SharedClock(int nodes, Action<int, Sample> place)
{
    // Samples wait for half of the span that the offsets cover, so that each is placed by the arrivals on both sides of it.
    private const int HeldTicks = 2 * Units.SamplesPerSecond;
    private const int OffsetsKept = 100;

    // Drift of up to 4% is followed a sample at a time; an error within the slack is jitter, and one over the limit is a new start.
    private const int TicksBetweenSlips = 25, SlackTicks = 3, SlipLimitTicks = Units.SamplesPerSecond / 2;

    private readonly Lane[] _lanes = [.. Enumerable.Range(0, nodes).Select(_ => new Lane())];
    private readonly List<(long From, string Label)> _labels = [];
    private long? _origin;
    private long _round;

    public bool HasStarted => _origin is not null;

    /// <summary>How far the node that is furthest ahead has come.</summary>
    public double Seconds => SecondsOf(_lanes.Max(Reach));

    /// <summary>How far every node has come.</summary>
    public double SecondsOfAll => SecondsOf(_lanes.Min(Reach));

    /// <param name="arrived">For each node, what has come since the last call, on a clock of its own that never runs backwards.</param>
    /// <param name="label">The label from now on.</param>
    public void Add(IReadOnlyList<Sample[]> arrived, string label)
    {
        if (_labels.Count == 0 || _labels[^1].Label != label)
        {
            _labels.Add((HasStarted ? _lanes.Max(lane => Math.Max(Reach(lane), lane.Placed)) + 1 : 0, label));
        }

        // After a silence, a node may have restarted.
        if (_lanes.Zip(arrived).Any(pair => pair.First.HeardIn > 0 && pair.Second is [var next, ..] && TickOf(next) - pair.First.Latest >= HeldTicks))
        {
            Flush();
            Array.ForEach(_lanes, lane => lane.Offsets.Clear());
        }

        Take(arrived);
        _origin ??= _lanes.All(lane => lane.Offsets.Count > 0) ? _lanes[0].Latest : null;
        Release(HeldTicks);
    }

    /// <summary>Places the samples that still wait.</summary>
    public void Flush() => Release(0);

    private static long TickOf(Sample sample) => (long)Math.Round(sample.Time * Units.SamplesPerSecond);

    private static double SecondsOf(long tick) => (double)tick / Units.SamplesPerSecond;

    private long Reach(Lane lane) => lane.Latest + lane.Offset - _origin ?? 0;

    private void Take(IReadOnlyList<Sample[]> arrived)
    {
        long[] before = Array.ConvertAll(_lanes, lane => lane.HeardIn);
        _round++;
        foreach ((Lane lane, Sample[] samples) in _lanes.Zip(arrived).Where(pair => pair.Second.Length > 0))
        {
            Array.ForEach(samples, lane.Held.Enqueue);
            (lane.Latest, lane.HeardIn) = (TickOf(samples[^1]), _round);
        }

        // Clocks are compared only while their nodes take turns: a silent node's latest sample says nothing about now.
        Lane first = _lanes[0];
        foreach ((int node, Lane lane) in _lanes.Index())
        {
            if ((lane.HeardIn == _round && first.HeardIn > before[node]) || (first.HeardIn == _round && lane.HeardIn > before[0]))
            {
                lane.Note(first.Latest - lane.Latest);
            }
        }
    }

    private void Release(int heldTicks)
    {
        foreach ((int node, Lane lane) in _lanes.Index())
        {
            while (_origin is { } origin && lane.Held.TryPeek(out Sample sample) && TickOf(sample) <= lane.Latest - heldTicks)
            {
                long own = TickOf(lane.Held.Dequeue());
                int copies = lane.Follow(own);
                for (long last = own + lane.Shift - origin, tick = Math.Max(last - copies + 1, lane.Placed + 1); tick <= last; tick++)
                {
                    lane.Placed = tick;
                    place(node, sample with { Time = SecondsOf(tick), Label = _labels.FindLast(change => change.From <= lane.Placed).Label });
                }
            }
        }
    }

    private sealed class Lane
    {
        private long? _slippedAt;

        public Queue<Sample> Held { get; } = [];

        public Queue<long> Offsets { get; } = [];

        public long HeardIn { get; set; }

        /// <summary>On the node's own clock.</summary>
        public long Latest { get; set; }

        /// <summary>On the shared clock.</summary>
        public long Placed { get; set; } = -1;

        /// <summary>How far the first node's clock is estimated to be ahead.</summary>
        public long Offset { get; private set; }

        /// <summary>The offset in use, which follows the estimate gently.</summary>
        public long Shift { get; private set; }

        // The mean of the middle half, since a late packet of either node gives an outlier.
        public void Note(long offset)
        {
            Offsets.Enqueue(offset);
            if (Offsets.Count > OffsetsKept)
            {
                Offsets.Dequeue();
            }

            Offset = (long)Math.Round(Offsets.Order().Skip(Offsets.Count / 4).SkipLast(Offsets.Count / 4).Average());
        }

        /// <returns>How often to write the sample: twice where a slow clock would leave a hole.</returns>
        public int Follow(long tick)
        {
            long error = Offset - Shift;
            if (_slippedAt is null || Math.Abs(error) > SlipLimitTicks)
            {
                (Shift, _slippedAt) = (Offset, tick);
            }
            else if (Math.Abs(error) > SlackTicks && tick - _slippedAt >= TicksBetweenSlips)
            {
                (Shift, _slippedAt) = (Shift + Math.Sign(error), tick);
                return 1 + Math.Sign(error);
            }

            return 1;
        }
    }
}
