using System.Numerics;
using SailNode.Dsp;

namespace SailNode.Recordings;

/// <summary>Changes the timing of a stream of samples.</summary>
public static class Resampling
{
    /// <summary>How long the emulated wearer keeps still after a recording, so that pending decisions finish.</summary>
    public const double RestSeconds = 5;

    /// <summary>Interpolates linearly onto an even grid that starts at the first sample.</summary>
    public static IEnumerable<Sample> AtRate(this IEnumerable<Sample> samples, double rate = Units.SamplesPerSecond)
    {
        Sample before = default;
        double origin = 0;
        long tick = -1;
        foreach (Sample sample in samples)
        {
            if (tick < 0)
            {
                (origin, tick) = (sample.Time, 1);
                yield return sample;
            }

            for (double time = origin + (tick / rate); time <= sample.Time + 1e-9; time = origin + (++tick / rate))
            {
                float share = sample.Time > before.Time ? (float)((time - before.Time) / (sample.Time - before.Time)) : 1;
                yield return new Sample(
                    time,
                    Vector3.Lerp(before.Acceleration, sample.Acceleration, share),
                    Vector3.Lerp(before.Turn, sample.Turn, share),
                    share < 0.5f ? before.Label : sample.Label);
            }

            before = sample;
        }
    }

    /// <summary>Appends stillness in the last pose.</summary>
    public static IEnumerable<Sample> ThenRest(this IEnumerable<Sample> samples, double seconds = RestSeconds)
    {
        Sample? last = null;
        foreach (Sample sample in samples)
        {
            last = sample;
            yield return sample;
        }

        for (int tick = 1; last is { } pose && tick <= seconds * Units.SamplesPerSecond; tick++)
        {
            yield return new Sample(pose.Time + ((double)tick / Units.SamplesPerSecond), pose.Acceleration, Vector3.Zero, "");
        }
    }
}
