using System.Numerics;
using SailNode.Dsp;
using SailNode.Firmware.Falls;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Falls;

/// <summary>Multiplies a clip into the same movement by other people, with other belts and other sensors.</summary>
internal static class FallCopies
{
    private const int OfFall = 12;
    private const int OfOther = 8;

    /// <summary>A long clip repeats itself, so it gets fewer copies.</summary>
    private const double SecondsOfOther = 200;

    /// <summary>The clip itself comes first.</summary>
    public static IEnumerable<FallClip> Of(FallClip clip, Random random)
    {
        yield return clip;
        Vector3[] ups = UpsOf(clip);
        int copies = clip.IsFall ? OfFall : Math.Clamp((int)(SecondsOfOther / clip.Seconds), 1, OfOther);
        for (int copy = 0; copy < copies; copy++)
        {
            double speed = random.NextFactor(0.08);
            yield return DrawSensor(random).Record(Vary(clip, ups, speed, speed * random.NextFactor(0.1), random), random);
        }

        // The same path at a third of the pace, and so with a ninth of the force, is lying down.
        if (clip.IsFall)
        {
            double speed = random.Between(0.27, 0.37);
            yield return Vary(clip, ups, speed, speed * speed, random) with { Impact = null };
        }
    }

    private static OtherSensor DrawSensor(Random random) => new()
    {
        Stride = random.Pick([1, 1, 1, 1, 2, 5]),
        Range = random.Pick([16, 16, 8, 8, 4, 2]),
        HasGyro = random.NextDouble() > 0.08,
        HasAnyHeading = true,
    };

    private static Vector3[] UpsOf(FallClip clip)
    {
        var attitude = new AttitudeFilter();
        return Array.ConvertAll(clip.Samples, sample =>
        {
            sample.FeedTo(attitude);
            return new Vector3(attitude.UpX, attitude.UpY, attitude.UpZ) / Units.OneG;
        });
    }

    // Gravity turns as fast as the body in a fall, so only the attitude filter can keep it out of the force's gain.
    private static FallClip Vary(FallClip clip, Vector3[] ups, double speed, double force, Random random)
    {
        Sample[] forced = [.. clip.Samples.Select((sample, at) => sample with { Acceleration = Vector3.Lerp(ups[at], sample.Acceleration, (float)force) })];
        var variation = new Variation
        {
            Turn = random.NextTurn(7),
            Speed = speed,
            TurnGain = new Vector3((float)speed),
            AccelerationBias = random.NextVector(0.03),
        };
        var varied = new List<Sample>((int)(forced.Length / speed) + 1);
        int skipped = random.Next(FallSenses.SamplesPerFrame);
        variation.Apply(forced.AsSpan(skipped), varied, random);
        return clip with { Samples = [.. varied], Impact = (clip.Impact - forced[skipped].Time) / speed };
    }
}
