using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Emulator.Attitude;

/// <summary>Runs the device's attitude filter over a recording's rows.</summary>
internal static class AttitudeTrace
{
    private const double Step = 1.0 / Units.SamplesPerSecond;

    /// <summary>
    /// One pose for each row. The filter runs at the node's rate, and a row gets the pose between the two samples around
    /// it: in a fast turn, the nearest sample would be degrees away.
    /// </summary>
    public static IEnumerable<Pose> Of(IEnumerable<Sample> rows)
    {
        var filter = new AttitudeFilter();
        var waiting = new Queue<Sample>();
        (double Time, Vector3 Up)? before = null;
        foreach (Sample sample in Queued(rows, waiting).AtRate())
        {
            sample.FeedTo(filter);
            var up = new Vector3(filter.UpX, filter.UpY, filter.UpZ);
            (double start, Vector3 from) = before ?? (sample.Time - Step, up);
            while (waiting.TryPeek(out Sample row) && row.Time <= sample.Time + 1e-9)
            {
                float share = (float)Math.Clamp((row.Time - start) / (sample.Time - start), 0, 1);
                yield return Pose.Of(waiting.Dequeue(), Vector3.Lerp(from, up, share) is var mean && mean.Length() > 1 ? mean : up);
            }

            before = (sample.Time, up);
        }

        foreach (Sample row in waiting)
        {
            yield return Pose.Of(row, before!.Value.Up);
        }
    }

    /// <summary>Notes each row as it is read, and holds the last for a step so that a sample lies beyond it too.</summary>
    private static IEnumerable<Sample> Queued(IEnumerable<Sample> rows, Queue<Sample> waiting)
    {
        Sample? last = null;
        foreach (Sample row in rows)
        {
            waiting.Enqueue(row);
            last = row;
            yield return row;
        }

        if (last is { } end)
        {
            yield return end with { Time = end.Time + Step };
        }
    }
}
