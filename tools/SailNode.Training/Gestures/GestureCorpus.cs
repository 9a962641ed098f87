using SailNode.Firmware.Gestures;
using SailNode.Recordings;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Labelled recordings, with each gesture's repetitions cut out.</summary>
internal sealed class GestureCorpus
{
    public const double MaxSeconds = 8;
    private const double MinSeconds = 0.25;
    private const int MinRepetitions = 2;
    private const float MinLevel = 8;

    /// <exception cref="InputException">They do not make a set of gestures.</exception>
    public GestureCorpus(IReadOnlyList<Signal> signals, IReadOnlyDictionary<string, string> renamed, ITrainingLog log)
    {
        string source = signals.Count == 1 ? signals[0].Track.Source : $"{signals[0].Track.Source} and {signals.Count - 1} more";
        if (renamed.Keys.Except(signals.SelectMany(signal => signal.Runs()).Select(run => run.Label)).FirstOrDefault() is { } absent)
        {
            throw new InputException(source, $"no row has the label \"{absent}\", which --rename names");
        }

        Signals = [.. signals.Where(signal => signal.Samples.Length > 0).Select(signal => Rename(signal, renamed))];
        Repetition[] all = [.. Signals.SelectMany(signal => signal.Runs().Where(run => run.Label.Length > 0).Select(run => new Repetition(signal, run.Start, run.End, run.Label)))];
        Names = [.. all.Select(repetition => repetition.Name).Distinct().Order(StringComparer.Ordinal)];
        if (Names.Count is 0 or > GestureRecogniser.MaxGestures)
        {
            throw new InputException(source, Names.Count == 0
                ? "no row has a label, so there is no gesture to learn"
                : $"{Names.Count} gestures are labelled, and a model holds at most {GestureRecogniser.MaxGestures}");
        }

        string usableMeans = $"a movement of {MinSeconds} to {MaxSeconds} s";
        ILookup<bool, Repetition> usable = all.ToLookup(repetition => repetition.Seconds is >= MinSeconds and <= MaxSeconds && repetition.Level >= MinLevel);
        Repetitions = [.. Names.Select(name => usable[true].Where(repetition => repetition.Name == name).ToArray())];
        foreach ((string name, Repetition[] repetitions) in Names.Zip(Repetitions))
        {
            ModelWriter.CheckName(name);
            if (repetitions.Length < MinRepetitions)
            {
                throw new InputException(
                    all.First(repetition => repetition.Name == name).Source,
                    $"too few examples of \"{name}\": {repetitions.Length}, and training needs {MinRepetitions}, each {usableMeans} with its own run of labelled rows");
            }
        }

        if (usable[false].FirstOrDefault() is { } odd)
        {
            log.Warn($"{odd.Source}: a repetition of \"{odd.Name}\" is not {usableMeans}; {usable[false].Count()} like it left out");
        }

        HasGravity = usable[true].Average(repetition => repetition.Pose.Length()) > 0.6;
        GentlestLevel = usable[true].Min(repetition => repetition.Level);
    }

    public IReadOnlyList<Signal> Signals { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>For each name.</summary>
    public IReadOnlyList<Repetition[]> Repetitions { get; }

    public int Count => Repetitions.Sum(repetitions => repetitions.Length);

    /// <summary>Whether the gestures were recorded with gravity, as a worn sensor has it.</summary>
    public bool HasGravity { get; }

    public float GentlestLevel { get; }

    /// <summary>Movement below this level is not worth the spotter's look.</summary>
    public int StillLevel => (int)Math.Min(GentlestLevel * 0.3, short.MaxValue);

    public Repetition AnyRepetition(Random random) => random.Pick(random.Pick(Repetitions));

    private static Signal Rename(Signal signal, IReadOnlyDictionary<string, string> renamed) => renamed.Count == 0 ? signal
        : signal with { Samples = Array.ConvertAll(signal.Samples, sample => sample with { Label = renamed.GetValueOrDefault(sample.Label, sample.Label) }) };
}
