using System.Numerics;
using System.Runtime.InteropServices;
using SailNode.Firmware.Hand;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Hand;

/// <summary>
/// Fills batches with freshly varied stretches. A lane mostly keeps its memory from one stretch to the next, unrelated
/// one: the network learns to run for ever and across gaps, and cannot learn the order of a recording's script.
/// </summary>
internal sealed class HandLessons(HandCorpus corpus, string[] labels, Random random)
{
    /// <summary>How many frames the gradient flows back through.</summary>
    public const int Steps = 32;

    private const double FreshStartShare = 0.2;
    private const double NoisyShare = 0.25;
    private const float MaxAccelerationNoise = 0.06f;
    private const float MaxTurnNoise = 6;

    private readonly List<Sample> _varied = [];

    // Drawing fresh noise for every sample would take longer than the learning.
    private readonly Vector3[] _noise = [.. Enumerable.Range(0, 4096).Select(_ => random.NextVector(1))];

    public void Fill(LstmBatch batch)
    {
        batch.CarryOver();
        for (int lane = 0; lane < LstmBatch.Lanes; lane++)
        {
            if (random.NextDouble() < FreshStartShare)
            {
                batch.Forget(lane);
            }

            var maker = new FrameMaker(labels);
            ReadOnlySpan<Sample> samples = Draw(batch.Steps * HandFeatures.SamplesPerFrame);
            for (int step = 0; step < batch.Steps; step++)
            {
                int answer = maker.Take(samples.Slice(step * HandFeatures.SamplesPerFrame, HandFeatures.SamplesPerFrame));
                batch.Set(lane, step, maker.Frame, answer);
            }
        }
    }

    private Span<Sample> Draw(int length)
    {
        _varied.Clear();
        while (_varied.Count < length)
        {
            Variation variation = Variation.Draw(random, degrees: 10, speed: 0.2, size: 0.2) with
            {
                AccelerationBias = random.NextVector(0.03),
                TurnBias = random.NextVector(2),
            };
            variation.Apply(corpus.Draw(random, (int)((length - _varied.Count) * variation.Speed) + 2), _varied, random);
        }

        Span<Sample> samples = CollectionsMarshal.AsSpan(_varied);
        if (random.NextDouble() < NoisyShare)
        {
            AddNoise(samples, random.NextSingle());
        }

        return samples;
    }

    // A value is held for a part, or the front end would average most of it away.
    private void AddNoise(Span<Sample> samples, float strength)
    {
        int first = random.Next(_noise.Length / 2);
        for (int at = 0; at < samples.Length; at++)
        {
            int draw = first + (2 * (at / HandFeatures.SamplesPerPart));
            samples[at] = samples[at] with
            {
                Acceleration = samples[at].Acceleration + (_noise[draw] * (strength * MaxAccelerationNoise)),
                Turn = samples[at].Turn + (_noise[draw + 1] * (strength * MaxTurnNoise)),
            };
        }
    }
}
