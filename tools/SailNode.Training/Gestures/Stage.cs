using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Where the lessons get their clips, already on the way through the node's front end. For one thread.</summary>
internal sealed class Stage
{
    private const int EverydayStretches = 1200;
    private const int StretchSeconds = 6;

    private readonly Rehearsal _rehearsal;
    private readonly Distractions _distractions;
    private readonly List<Sample> _clip = [];

    public Stage(GestureCorpus corpus, int seed)
    {
        var generator = EverydayMotion.BuiltIn();
        Random = new Random(seed);
        Corpus = corpus;
        int[] seeds = [.. Enumerable.Range(0, EverydayStretches).Select(_ => Random.Next())];
        Sample[][] everyday = [.. seeds.AsParallel().AsOrdered().Select(own => generator.Generate(StretchSeconds, new Random(own)))];
        _rehearsal = new Rehearsal(corpus, everyday);
        _distractions = new Distractions(corpus, _rehearsal, everyday);
    }

    private Stage(Stage parent) => (Corpus, _rehearsal, _distractions, Random) = (parent.Corpus, parent._rehearsal, parent._distractions, new Random(parent.Random.Next()));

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

    public ClipPlayer Distract()
    {
        _distractions.Draw(_clip, Random);
        return new ClipPlayer(_clip, Corpus.HasGravity);
    }
}
