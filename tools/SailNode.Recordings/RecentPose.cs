using System.Numerics;

namespace SailNode.Recordings;

/// <summary>What the accelerometer would read if the wearer froze now. A single sample in mid-stride is no such thing.</summary>
internal struct RecentPose
{
    private const float MemorySeconds = 0.3f;

    private Vector3 _mean;
    private double? _time;

    /// <summary>About 1 g along the recent mean, unless the recording has no gravity.</summary>
    public readonly Vector3 AtRest => _mean.Length() is (> 0.5f and < 0.9f) or > 1.1f ? Vector3.Normalize(_mean) : _mean;

    public void Add(in Sample sample)
    {
        float share = _time is { } before ? Math.Clamp((float)(sample.Time - before) / MemorySeconds, 0, 1) : 1;
        _mean += (sample.Acceleration - _mean) * share;
        _time = sample.Time;
    }
}
