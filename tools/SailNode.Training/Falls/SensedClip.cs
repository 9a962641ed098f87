using SailNode.Dsp;
using SailNode.Firmware.Falls;
using SailNode.Recordings;

namespace SailNode.Training.Falls;

/// <summary>What the device code measured in a clip, or in a copy of one.</summary>
internal sealed class SensedClip : FrontEnd
{
    /// <summary>How long a sample may wait in the chip's filter and FIFO before the recogniser sees it, in seconds.</summary>
    private const double Latency = 0.025;

    private const double RestSeconds = 3;

    private readonly FallSenses _senses;
    private readonly int[] _landing = new int[Landing.Measures];
    private readonly double _impact;
    private int _samples, _observed = int.MinValue / 2;

    private SensedClip(FallClip clip, int source, bool isOriginal)
    {
        (Source, IsOriginal, IsFall) = (source, isOriginal, clip.IsFall);
        _senses = new FallSenses(Attitude);
        _impact = (clip.Impact ?? double.PositiveInfinity) - clip.Samples[0].Time;
        Feed(clip.Samples.ThenRest(RestSeconds).AtRate());
    }

    /// <summary>The place of the clip that this was made from.</summary>
    public int Source { get; }

    public bool IsOriginal { get; }

    public bool IsFall { get; }

    /// <summary>What the HMMs see, for every frame in some moment's window.</summary>
    public List<int[]> Observations { get; } = [];

    /// <summary>The frames that woke the predictor in time for a warning.</summary>
    public List<Moment> Moments { get; } = [];

    /// <summary>Each landing's measures, and its distance from the impact in seconds.</summary>
    public List<(int[] Measures, double Distance)> Landings { get; } = [];

    /// <summary>Every clip and its copies, on all cores.</summary>
    public static SensedClip[] Sense(IReadOnlyList<FallClip> clips, int seed)
    {
        var random = new Random(seed);
        int[] seeds = [.. clips.Select(_ => random.Next())];
        return
        [
            .. Enumerable.Range(0, clips.Count).AsParallel().AsOrdered()
                .SelectMany(source => FallCopies.Of(clips[source], new Random(seeds[source])).Select((copy, place) => new SensedClip(copy, source, place == 0))),
        ];
    }

    protected override void Take(int ax, int ay, int az, int gx, int gy, int gz)
    {
        double lead = _impact - ((double)_samples++ / Units.SamplesPerSecond);
        if (!_senses.Averager.TryAdd(ax, ay, az, gx, gy, gz))
        {
            return;
        }

        if (_senses.Advance() && lead - Latency >= Moment.LeastLead)
        {
            KeepMoment(_samples / FallSenses.SamplesPerFrame, lead - Latency);
        }

        if (_senses.Landing.TryMeasure(_landing))
        {
            Landings.Add(([.. _landing], Math.Abs(lead + ((double)Landing.Delay * FallSenses.SamplesPerFrame / Units.SamplesPerSecond))));
        }
    }

    private void KeepMoment(int frame, double lead)
    {
        for (int framesAgo = Math.Min(frame - _observed, HmmBank.Window) - 1; framesAgo >= 0; framesAgo--)
        {
            Observations.Add(new int[Onset.Observations]);
            _senses.Onset.Observe(framesAgo, Observations[^1]);
        }

        _observed = frame;
        Moments.Add(new Moment(frame, lead, Observations.Count - HmmBank.Window, new int[Onset.Measures]));
        _senses.Onset.Measure(Moments[^1].Measures);
    }
}
