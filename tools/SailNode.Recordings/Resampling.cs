using System.Numerics;
using SailNode.Dsp;

namespace SailNode.Recordings;

/// <summary>Changes the timing of a stream of samples.</summary>
internal static class Resampling
{
    /// <summary>How long the emulated wearer keeps still after a recording, so that pending decisions finish.</summary>
    public const double RestSeconds = 5;

    /// <summary>Between samples further apart than this, nothing is known of the movement.</summary>
    public const double GapSeconds = 0.25;

    /// <summary>A gap this long also separates two repetitions of one label.</summary>
    internal const double PauseSeconds = 1;

    /// <summary>Interpolates linearly onto an even grid that starts at the first sample. Through a gap the wearer keeps still.</summary>
    public static IEnumerable<Sample> AtRate(this IEnumerable<Sample> samples, double rate = Units.SamplesPerSecond)
    {
        Sample before = default;
        RecentPose pose = default;
        double origin = 0;
        long tick = -1;
        foreach (Sample sample in samples)
        {
            if (tick < 0)
            {
                (origin, tick, before) = (sample.Time, 1, sample);
                yield return sample;
            }

            double step = sample.Time - before.Time;
            if (step > GapSeconds + 1e-9)
            {
                string label = step < PauseSeconds && before.Label == sample.Label ? sample.Label : "";
                before = new Sample(sample.Time - (1 / rate), pose.AtRest, Vector3.Zero, label);
                for (; origin + (tick / rate) < sample.Time - 1e-9; tick++)
                {
                    yield return before with { Time = origin + (tick / rate) };
                }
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

            pose.Add(sample);
            before = sample;
        }
    }

    /// <summary>Appends stillness in the last pose.</summary>
    public static IEnumerable<Sample> ThenRest(this IEnumerable<Sample> samples, double seconds = RestSeconds)
    {
        double? last = null;
        RecentPose pose = default;
        foreach (Sample sample in samples)
        {
            last = sample.Time;
            pose.Add(sample);
            yield return sample;
        }

        for (int tick = 1; last is { } end && tick <= seconds * Units.SamplesPerSecond; tick++)
        {
            yield return new Sample(end + ((double)tick / Units.SamplesPerSecond), pose.AtRest, Vector3.Zero, "");
        }
    }
}
