using System.Numerics;
using System.Runtime.InteropServices;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Makes endless new performances of a corpus's gestures, as other days and other wearers might give them.</summary>
internal sealed class Rehearsal(GestureCorpus corpus, IReadOnlyList<Sample[]> everyday, Random blending)
{
    // Standard deviations.
    private const double TurnDegrees = 13;
    private const double SpeedSpread = 0.22;
    private const double SizeSpread = 0.25;
    private const double AxisSpread = 0.2;
    private const double TurnBias = 4;
    private const double AccelerationBias = 0.1;

    private const double MaxUnevenness = 0.3;
    private const double MaxUnderlay = 0.4;

    // Shares of the performances.
    private const double Blended = 0.4;
    private const double WithOtherStrokes = 0.5;
    private const double SoonAfterAnother = 0.25;
    private const double WhileWalking = 0.15;
    private const double MaxWalkShare = 0.8;

    // A negative share goes beyond the first repetition, away from the second.
    private const double MinBlend = -0.3;
    private const int BlendsEach = 100;

    private readonly Sample[][][] _blends =
    [
        .. corpus.Repetitions.Select(all => Enumerable.Range(0, BlendsEach).Select(_ => Blend.Of(blending.Pick(all), blending.Pick(all), (float)blending.Between(MinBlend, 0.5))).ToArray()),
    ];

    public static Variation Vary(Random random)
    {
        var variation = Variation.Draw(random, TurnDegrees, SpeedSpread, SizeSpread);

        // A faster performance is partly a brisker one and partly a smaller one.
        Vector3 Axes() => Vector3.Exp(random.NextVector(AxisSpread)) * (float)Math.Sqrt(variation.Speed);
        return variation with
        {
            Unevenness = random.Between(0, MaxUnevenness),
            AccelerationGain = variation.AccelerationGain * Axes(),
            TurnGain = variation.TurnGain * Axes(),
            TurnBias = random.NextVector(TurnBias),
            AccelerationBias = random.NextVector(AccelerationBias),
        };
    }

    public static void RelabelOwn(List<Sample> clip, string label)
    {
        foreach (ref Sample sample in CollectionsMarshal.AsSpan(clip))
        {
            sample = sample.Label == Repetition.Own ? sample with { Label = label } : sample;
        }
    }

    /// <summary>Fills the clip with one performance, labelled as in a <see cref="Repetition"/>.</summary>
    public void Perform(int gesture, List<Sample> clip, Random random)
    {
        const int Margin = 10;
        Repetition repetition = random.Pick(corpus.Repetitions[gesture]);
        Variation variation = Vary(random);
        ReadOnlySpan<Sample> source = random.NextDouble() < Blended ? random.Pick(_blends[gesture])
            : random.NextDouble() < WithOtherStrokes ? repetition.WithStrokes(random.Next(-1, 8))
            : repetition.Clip;
        clip.Clear();
        if (random.NextDouble() < SoonAfterAnother)
        {
            variation.Apply(corpus.AnyRepetition(random).Clip.AsSpan((Repetition.Lead / 2)..^(Repetition.Tail - Margin)), clip, random);
            RelabelOwn(clip, Repetition.Other);
            source = source[(Repetition.Lead - Margin)..];
            Movement.Pause(clip, Vector3.Transform(source[0].Acceleration, variation.Turn) + variation.AccelerationBias, random.Next(15, 70));
        }

        variation.Apply(source[random.Next(Margin / 2)..], clip, random);
        Disturb(clip, repetition.Level, random, corpus.HasGravity);
    }

    /// <summary>Adds tremor, fidgeting or walking, and gravity where the clip lacks it.</summary>
    public void Disturb(List<Sample> clip, float level, Random random, bool hasGravity)
    {
        Span<Sample> samples = CollectionsMarshal.AsSpan(clip);
        if (!hasGravity && random.Next(3) > 0)
        {
            Movement.AddGravity(samples, Vector3.Normalize(random.NextVector(1)));
        }

        Sample[] other = random.Pick(everyday);
        if (random.NextDouble() < WhileWalking)
        {
            // An arm that gestures mostly stops swinging.
            bool keepsSwinging = random.Next(3) == 0;
            float swing = (float)Math.Min(random.Between(40, 200), level * MaxWalkShare * (keepsSwinging ? 1 : 2));
            Movement.AddWalk(samples, swing, keepsSwinging ? -1 : clip.FindIndex(sample => sample.Label == Repetition.Own), random);
        }

        Movement.Underlay(samples, other, (float)Math.Min(1.5, MaxUnderlay * Math.Pow(random.NextDouble(), 2) * level / Movement.Level(other.AsSpan(0, other.Length / 2))));
    }
}
