using System.Numerics;
using SailNode.Firmware.Exercise;
using SailNode.Recordings;
using SailNode.Training.Learning;
using SailNode.Training.Motion;

namespace SailNode.Training.Exercise;

/// <summary>Makes the network's examples: every motion equally often, as other people might do it and wear the node.</summary>
/// <param name="groups">The bouts of the background, then of each motion.</param>
/// <param name="firstOutputs">The network output of each group's first state.</param>
/// <param name="random">For every draw.</param>
internal sealed class ExerciseExamples(IReadOnlyList<Bout[]> groups, IReadOnlyList<int> firstOutputs, Random random)
{
    /// <summary>After a change of motion, the features' memory is allowed this long to catch up.</summary>
    private const int SettlingFrames = 17;

    private const double FreshShare = 0.6;

    /// <summary>These keep the model usable on a node whose gyroscope is missing or has failed.</summary>
    private const double NoGyroShare = 0.15;

    /// <summary>Neighbouring frames are much alike, so more variations teach more than every frame of each.</summary>
    private const int Stride = 2;

    private readonly List<Sample> _varied = [];

    public Examples Draw(int count)
    {
        var examples = new Examples(ExerciseFeatures.Count);
        int[] drawn = new int[groups.Count];
        var features = new ExerciseFeatures();
        int before = 0;
        Vector3 flip = Vector3.One;
        while (examples.Count < count)
        {
            // A node meets a motion after rest, after another motion, and in the middle of a long bout.
            int group = random.Next(2) == 0 ? random.Next(groups.Count) : Array.IndexOf(drawn, drawn.Min());
            bool isFresh = random.NextDouble() < FreshShare;
            if (isFresh)
            {
                (features, flip) = (new ExerciseFeatures(), DrawFlip());
            }

            int start = examples.Count;
            Add(examples, random.Pick(groups[group]), firstOutputs[group], features, flip, isFresh || group == before ? 0 : SettlingFrames);
            drawn[group] += 1 + ((examples.Count - start) * (group == 0 ? 2 : 1));
            before = group;
        }

        return examples;
    }

    /// <summary>The other wrist mirrors the motion, and a band may be put on the other way round.</summary>
    private Vector3 DrawFlip() => random.Next(2) == 0 ? Vector3.One : random.Pick<Vector3>([new(-1, 1, 1), new(1, -1, 1), new(-1, -1, 1)]);

    private void Add(Examples examples, Bout bout, int firstOutput, ExerciseFeatures features, Vector3 flip, int skipped)
    {
        double speed = random.NextFactor(0.2);
        bool hasGyro = bout.Samples.Any(sample => sample.Turn != default) && random.NextDouble() >= NoGyroShare;
        var variation = new Variation
        {
            Turn = random.NextTurn(18),
            Speed = speed,
            AccelerationGain = new Vector3((float)random.NextFactor(0.2)),
            AccelerationBias = random.NextVector(0.02),

            // The arm turns as far in less time; any other gain would contradict the accelerometer.
            TurnGain = new Vector3(hasGyro ? (float)speed : 0),
            TurnBias = random.NextVector(hasGyro ? 1 : 0),
        };
        _varied.Clear();
        variation.Apply(bout.Samples, _varied, random);
        List<ExerciseFrame> frames = ExerciseFrame.Of(_varied.Select(sample => sample.Mirrored(flip)), features);

        for (int frame = skipped + random.Next(Stride); frame < frames.Count; frame += Stride)
        {
            int original = Math.Min((int)((frame + 0.5) * speed), bout.Frames.Length - 1);
            if (firstOutput == 0 || !(frames[frame].IsResting || bout.Frames[original].IsResting))
            {
                examples.Add(frames[frame].Inputs, firstOutput + bout.States[original]);
            }
        }
    }
}
