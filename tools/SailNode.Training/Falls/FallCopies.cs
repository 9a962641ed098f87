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

    private const int KnockSpacing = 2 * Units.SamplesPerSecond;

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
            FallClip varied = Vary(clip, ups, speed, speed * random.NextFactor(0.1), random);
            OtherSensor sensor = DrawSensor(random);

            // At a low rate a knock cannot be told from an impact, and would only teach the model to miss falls.
            for (int at = random.Next(KnockSpacing); copy % 2 == 1 && sensor.Stride <= 2 && at < varied.Samples.Length; at += random.Next(KnockSpacing / 2, KnockSpacing * 2))
            {
                Knock(varied.Samples, at, random);
            }

            yield return sensor.Record(varied, random);
        }

        // The same path at a third of the pace, and so with a ninth of the force, is lying down.
        if (clip.IsFall)
        {
            double speed = random.Between(0.27, 0.37);
            FallClip slowed = Vary(clip, ups, speed, speed * speed, random);
            Knock(slowed.Samples, (int)((slowed.Impact!.Value + random.Between(0, 0.5)) * Units.SamplesPerSecond), random);
            yield return slowed with { Impact = null };
        }
    }

    /// <summary>The node alone strikes a floor or a chair: several g that ring for a tenth of a second and brake no body.</summary>
    private static void Knock(Sample[] samples, int first, Random random)
    {
        float size = (float)random.Between(2, 10), pace = (float)random.Between(0.8, 1.6);
        first = Math.Clamp(first, 0, samples.Length - 1);
        Vector3 along = Vector3.Normalize(samples[first].Acceleration + random.NextVector(0.5));
        for (int tick = 0, at = first; tick < 12 && at < samples.Length; tick++, at++)
        {
            samples[at] = samples[at] with { Acceleration = samples[at].Acceleration + (along * size * MathF.Exp(-tick / 3f) * MathF.Sin(pace * (tick + 1))) };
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
