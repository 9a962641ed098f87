using System.Numerics;
using System.Runtime.InteropServices;
using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Makes endless movement that is no command, from the recordings' unlabelled rows and from generated daily life.</summary>
internal sealed class Distractions
{
    private const int Second = Units.SamplesPerSecond;

    // The seconds of a recording that a clip takes on either side of some movement.
    private const int Reach = 4;

    // Shares of the clips. Generated daily life makes up the rest, and stands in where recordings are few.
    private const double BetweenGestures = 0.35;
    private const double RecordedDailyLife = 0.3;
    private const double MisdirectedGestures = 0.2;

    // Shares of the daily life: sensed in any orientation, in the gestures' own pose, and cut to one lone movement.
    private const double Turned = 0.5;
    private const double Posed = 0.3;
    private const double Isolated = 0.4;

    private readonly GestureCorpus _corpus;
    private readonly Rehearsal _rehearsal;
    private readonly IReadOnlyList<Sample[]> _everyday;
    private readonly ReadOnlyMemory<Sample>[] _between;
    private readonly ReadOnlyMemory<Sample>[] _daily;

    public Distractions(GestureCorpus corpus, Rehearsal rehearsal, IReadOnlyList<Sample[]> everyday)
    {
        (_corpus, _rehearsal, _everyday) = (corpus, rehearsal, everyday);

        // What was recorded along with the gestures is most like them, and would drown among hours of daily life.
        ILookup<bool, Signal> isDaily = corpus.Signals.ToLookup(signal =>
            Array.TrueForAll(signal.Samples, sample => sample.Label.Length == 0) && signal.Samples.Average(sample => sample.Acceleration.Length()) > 0.7);
        _between = [.. isDaily[false].SelectMany(LivelyStretches)];
        DailyLife = [.. isDaily[true]];
        _daily = [.. DailyLife.SelectMany(LivelyStretches)];
    }

    /// <summary>The mirrorings that give the recorded wrist, and the other wrist with the sensor either way round.</summary>
    public static IReadOnlyList<int?> Wrists { get; } = [null, 0, 1];

    /// <summary>The recordings that hold no gesture.</summary>
    public IReadOnlyList<Signal> DailyLife { get; }

    /// <summary>How much other movement was recorded along with the gestures: 0 for none, 1 for plenty.</summary>
    public double OtherMovement => Math.Min(1, _between.Length / (4.0 * _corpus.Count));

    /// <summary>Appends a varied stretch of that movement.</summary>
    public void DrawOtherMovement(List<Sample> clip, Random random)
    {
        ReadOnlySpan<Sample> stretch = random.Pick(_between).Span;
        Rehearsal.Vary(random).Apply(stretch, clip, random);
        _rehearsal.Disturb(clip, Movement.Level(stretch), random, _corpus.HasGravity);
    }

    /// <summary>Fills the clip. A gesture that happens to lie in it keeps its label.</summary>
    public void Draw(List<Sample> clip, Random random)
    {
        clip.Clear();
        Variation variation = Rehearsal.Vary(random);
        double draw = random.NextDouble();
        if ((draw -= BetweenGestures * OtherMovement) < 0)
        {
            DrawOtherMovement(clip, random);
        }
        else if ((draw -= MisdirectedGestures) < 0)
        {
            Misdirect(variation, clip, random);
        }
        else
        {
            bool isRecorded = draw < RecordedDailyLife * Math.Min(1, _daily.Length / 1000.0);
            LiveDailyLife(isRecorded ? random.Pick(_daily).Span : random.Pick(_everyday), variation, clip, random);
        }
    }

    /// <summary>Turns further, to bring the middle of the stretch into about the pose of some gesture.</summary>
    public Variation IntoPose(ReadOnlySpan<Sample> stretch, Variation variation, Random random)
    {
        List<Sample> middle = [];
        variation.Apply(stretch.Slice(stretch.Length / 2, 2), middle, random);
        Vector3 from = Movement.Direction(middle[0].Acceleration);
        Vector3 to = _corpus.HasGravity ? Movement.Direction(_corpus.AnyRepetition(random).Pose + random.NextVector(0.2)) : from;
        return variation with { Turn = Quaternion.Concatenate(variation.Turn, Quaternion.Normalize(new Quaternion(Vector3.Cross(from, to), 1.0001f + Vector3.Dot(from, to)))) };
    }

    private IEnumerable<ReadOnlyMemory<Sample>> LivelyStretches(Signal signal)
    {
        for (int at = 0; at + Second <= signal.Samples.Length; at += Second)
        {
            ReadOnlySpan<Sample> second = signal.Samples.AsSpan(at, Second);
            if (second[0].Label.Length + second[Second / 2].Label.Length + second[^1].Label.Length == 0 && Movement.Level(second) > _corpus.GentlestLevel / 2)
            {
                yield return signal.Samples.AsMemory(Math.Max(0, at - (Reach * Second))..Math.Min(signal.Samples.Length, at + (Reach * Second)));
            }
        }
    }

    // A gesture about quite other axes is as brisk and as well-formed as a command, and none.
    private void Misdirect(Variation variation, List<Sample> clip, Random random)
    {
        Repetition repetition = _corpus.AnyRepetition(random);
        Quaternion turn = Enumerable.Range(0, int.MaxValue).Select(_ => random.NextOrientation()).First(turn => Math.Abs(turn.W) < 0.8);
        (variation with { Turn = turn }).Apply(repetition.Clip, clip, random);
        if (_corpus.HasGravity && random.Next(2) == 0)
        {
            Movement.AddGravity(CollectionsMarshal.AsSpan(clip), Vector3.Transform(repetition.Pose, variation.Turn) - Vector3.Transform(repetition.Pose, turn));
        }

        Rehearsal.RelabelOwn(clip, "");
        _rehearsal.Disturb(clip, repetition.Level, random, _corpus.HasGravity);
    }

    private void LiveDailyLife(ReadOnlySpan<Sample> stretch, Variation variation, List<Sample> clip, Random random)
    {
        variation = variation with { Turn = random.NextDouble() < Turned ? random.NextOrientation() : variation.Turn, MirroredAxis = random.Pick(Wrists) };
        (random.NextDouble() < Posed ? IntoPose(stretch, variation, random) : variation).Apply(stretch, clip, random);
        if (random.NextDouble() < Isolated && clip.Count > 4 * Second)
        {
            int length = (int)(Second / 2 * Math.Pow(6, random.NextDouble()));
            Movement.Isolate(CollectionsMarshal.AsSpan(clip), Math.Min(2 * Second, clip.Count - length - (Second / 2)), length);
            _rehearsal.Disturb(clip, (float)random.Between(0, 200), random, hasGravity: true);
        }
    }
}
