using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Where the lessons get their clips, already on the way through the node's front end. For one thread.</summary>
internal sealed class Stage
{
    private const int EverydayStretches = 1200;
    private const int StretchSeconds = 6;
    private const int DailyStretches = 1200;
    private const int OtherStretches = 4000;
    private const int DailySeconds = 15;
    private const double DailyTurnDegrees = 20;

    private readonly EverydayMotion _generator;
    private readonly Rehearsal _rehearsal;
    private readonly Distractions _distractions;
    private readonly List<Sample> _clip = [];

    public Stage(GestureCorpus corpus, int seed)
    {
        _generator = EverydayMotion.BuiltIn();
        Random = new Random(seed);
        Corpus = corpus;
        int[] seeds = [.. Enumerable.Range(0, EverydayStretches).Select(_ => Random.Next())];
        Sample[][] everyday = [.. seeds.AsParallel().AsOrdered().Select(own => _generator.Generate(StretchSeconds, new Random(own)))];
        _rehearsal = new Rehearsal(corpus, everyday, Random);
        _distractions = new Distractions(corpus, _rehearsal, everyday);
    }

    private Stage(Stage parent)
    {
        (Corpus, _generator, _rehearsal, _distractions) = (parent.Corpus, parent._generator, parent._rehearsal, parent._distractions);
        Random = new Random(parent.Random.Next());
    }

    public GestureCorpus Corpus { get; }

    public Random Random { get; }

    /// <summary>One for another thread, with random numbers of its own.</summary>
    public Stage Fork() => new(this);

    /// <summary>The clip lasts until the next one is asked for.</summary>
    public ClipPlayer Perform(int gesture)
    {
        _rehearsal.Perform(gesture, _clip, Random);
        return new ClipPlayer(_clip, Corpus.HasGravity);
    }

    /// <summary>
    /// Some hours of daily life, a stretch at a time: generated in the gestures' own poses, and the recordings on
    /// either wrist. Each stretch is made when it is asked for, on any thread.
    /// </summary>
    public List<Func<ClipPlayer>> DailyLife()
    {
        Func<ClipPlayer> Later(Signal? recorded, int? mirroredAxis, Random random) => () =>
        {
            Sample[] source = recorded?.Samples ?? _generator.Generate(DailySeconds, random);
            Variation variation = Variation.Draw(random, DailyTurnDegrees, speed: 0.1, size: 0.1) with { MirroredAxis = mirroredAxis };
            List<Sample> varied = [];
            (recorded is null ? _distractions.IntoPose(source, variation, random) : variation).Apply(source, varied, random);
            return new ClipPlayer(varied, Corpus.HasGravity);
        };
        Signal?[] sources = [.. new Signal?[DailyStretches / Distractions.Wrists.Count], .. _distractions.DailyLife];
        return [.. sources.SelectMany(source => Distractions.Wrists.Select(wrist => Later(source, wrist, new Random(Random.Next()))))];
    }

    /// <summary>The same for the movement between the gestures; the less was recorded, the fewer stretches.</summary>
    public List<Func<ClipPlayer>> OtherMovement()
    {
        Func<ClipPlayer> Later(Random random) => () =>
        {
            List<Sample> clip = [];
            _distractions.DrawOtherMovement(clip, random);
            return new ClipPlayer(clip, Corpus.HasGravity);
        };
        return [.. Enumerable.Range(0, (int)(OtherStretches * Math.Pow(_distractions.OtherMovement, 2))).Select(_ => Later(new Random(Random.Next())))];
    }

    public ClipPlayer Distract()
    {
        _distractions.Draw(_clip, Random);
        return new ClipPlayer(_clip, Corpus.HasGravity);
    }
}
