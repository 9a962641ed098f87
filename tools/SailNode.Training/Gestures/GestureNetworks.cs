using SailNode.Firmware.Gestures;
using SailNode.Training.Learning;
using SailNode.Training.Models;

namespace SailNode.Training.Gestures;

/// <summary>Trains the spotter's, the scorer's and the checker's network, and rounds them to integers.</summary>
internal sealed class GestureNetworks
{
    // These sizes bring the largest set of gestures to about 400,000 IL in the worst second and 32 KB.
    private const int SpotterWidth = 12;
    private const int ScorerWeights = 2600;
    private const int MaxScorerWidth = 33;
    private const int CheckerWidth = 24;
    private const int TotalStates = 64;
    private const int MinStates = 3;
    private const int MaxStates = 10;
    private const double StatesPerFrame = 0.45;

    // Long training on few repetitions fits the people at hand better, and new ones worse.
    private const int RepetitionsPerLesson = 45;
    private const int MinLessons = 6;
    private const int MaxLessons = 16;
    private const int FramesPerLesson = 80_000;
    private const int Performances = 12_000;
    private const int Distractions = 8_000;
    private const int CheckerEpochs = 10;
    private const float Sparsity = 0.005f;
    private const float CheckerDecay = 0.05f;

    // The first two stages err on the side of waking and proposing, by these log-odds; the checker decides.
    private const double SpotterEagerness = 2;
    private const double ScorerEagerness = 2;
    private const double CheckerEagerness = 1;
    private const double MissedOnsets = 0.01;

    private readonly GestureCorpus _corpus;
    private readonly byte[] _states;
    private readonly QuantisedNetwork _spotter;
    private readonly QuantisedNetwork _scorer;
    private readonly QuantisedNetwork _checker;

    /// <param name="stage">The source of clips.</param>
    /// <param name="caution">The log-odds that a command needs beyond the usual.</param>
    /// <param name="log">Hears the progress, and what rounding cost.</param>
    public GestureNetworks(Stage stage, double caution, ITrainingLog log)
    {
        _corpus = stage.Corpus;
        _states = [.. _corpus.Repetitions.Select(StatesFor)];
        int outputs = 1 + _states.Sum(count => count);
        var spotter = new Mlp([FrameFeatures.SpotterInputs, SpotterWidth, 2], new MlpSettings(), stage.Random.Next());
        var scorer = new Mlp([FrameFeatures.ScorerInputs, ScorerWidthFor(outputs), outputs], new MlpSettings(Sparsity: Sparsity), stage.Random.Next());
        FrameLesson unseen = LearnFrames(spotter, scorer, stage, log);
        spotter.Favour(0, (float)(WakingThreshold(spotter, unseen) - SpotterEagerness));
        scorer.Favour(0, (float)-ScorerEagerness);
        _spotter = new QuantisedNetwork(spotter, unseen.Spotter);
        _scorer = new QuantisedNetwork(scorer, unseen.Scorer);
        (double Float, double Integer) frameAccuracy = _scorer.Accuracy(scorer, unseen.Scorer);

        // The scorer is seldom fooled by what it was trained on, so a more eager copy finds the checker's examples.
        scorer.Favour(0, (float)-ScorerEagerness);
        var gullible = new QuantisedNetwork(scorer, unseen.Scorer);

        var checker = new Mlp([ShapeFeatures.Inputs, CheckerWidth, _states.Length + 1], new MlpSettings(WeightDecay: CheckerDecay), stage.Random.Next());
        LearnShapes(checker, gullible, stage, log);
        checker.Favour(0, (float)-CheckerEagerness);
        Examples unseenShapes = new ShapeLesson(stage, NewSearch(_scorer), Performances / 12, Distractions / 12).Examples;
        log.Progress("Listening to daily life", 0);
        var unquietened = new QuantisedNetwork(checker, unseenShapes);
        Raises = Quietening.Raises(stage, () => (NewSearch(_scorer), unquietened.ToDevice()));
        log.Progress("Listening to daily life", 1);
        foreach ((int gesture, double raise) in Raises.Index())
        {
            checker.Favour(gesture + 1, (float)-(raise + caution));
        }

        _checker = new QuantisedNetwork(checker, unseenShapes);

        static string Change((double Float, double Integer) accuracy) => $"{accuracy.Float:P1} to {accuracy.Integer:P1}";
        log.Report($"Quantising to 8 bits took the accuracy on rehearsed movements from {Change(_checker.Accuracy(checker, unseenShapes))}, "
            + $"and on their single frames from {Change(frameAccuracy)}.");
    }

    /// <summary>For each gesture, how far its threshold was moved, by how much daily life resembles it.</summary>
    public IReadOnlyList<double> Raises { get; }

    // Many people's repetitions hold more shapes to learn than one wearer's few, who is also waiting for the result.
    private int Effort => _corpus.Count > 4 * _corpus.Names.Count ? 2 : 1;

    /// <summary>Writes what <see cref="GestureRecogniser"/> reads, up to the context.</summary>
    public void WriteTo(ModelWriter model)
    {
        model.WriteByte(_corpus.HasGravity ? 1 : 0);
        model.WriteInt16(_corpus.StillLevel);
        _spotter.WriteTo(model);
        model.WriteBytes(_states);
        _scorer.WriteTo(model);
        _checker.WriteTo(model);
    }

    // In whole lanes of three.
    private static int ScorerWidthFor(int outputs) => Math.Min(MaxScorerWidth, ScorerWeights / (FrameFeatures.ScorerInputs + outputs) / 3 * 3);

    // The log-odds that nearly every onset keeps up over the spotter's two looks.
    private static float WakingThreshold(Mlp spotter, FrameLesson lesson)
    {
        float[] odds = [.. spotter.Predict(lesson.Spotter).Select(logits => logits[1] - logits[0])];
        float[] peaks =
        [
            .. lesson.Onsets.Select(onset => odds[onset]).Where(onset => onset.Length > Spotter.FramesPerLook)
                .Select(onset => onset.Zip(onset.Skip(Spotter.FramesPerLook), Math.Min).Max()).Order(),
        ];
        return peaks.ElementAtOrDefault((int)(peaks.Length * MissedOnsets));
    }

    // A path spends a frame or more in each state, so a quick performance must still have frames to spare.
    private byte StatesFor(Repetition[] repetitions)
    {
        double quickFrames = repetitions.Select(repetition => repetition.Seconds).Order().ElementAt(repetitions.Length / 4) * MotionHistory.FramesPerSecond;
        return (byte)Math.Clamp((int)(quickFrames * StatesPerFrame), MinStates, Math.Min(MaxStates, TotalStates / _corpus.Names.Count));
    }

    private GestureSearch NewSearch(QuantisedNetwork scorer) => new(new Spotter(_spotter.ToDevice(), _corpus.StillLevel), new GestureScorer(scorer.ToDevice(), _states));

    /// <returns>One more lesson, which the networks have not seen.</returns>
    private FrameLesson LearnFrames(Mlp spotter, Mlp scorer, Stage stage, ITrainingLog log)
    {
        int epochs = 2 * Math.Clamp(_corpus.Count / RepetitionsPerLesson, MinLessons, MaxLessons);
        var lesson = new FrameLesson(stage, _states, FramesPerLesson);
        for (int epoch = 0; epoch < epochs; epoch += 2)
        {
            log.Progress("Training the spotter and the scorer", (double)epoch / epochs);
            FrameLesson current = lesson;
            void Learn(Mlp network, Examples examples)
            {
                network.Learn(examples, epoch, epochs);
                network.Learn(examples, epoch + 1, epochs);
            }

            Parallel.Invoke(() => Learn(scorer, current.Scorer), () => lesson = new FrameLesson(stage, _states, FramesPerLesson), () => Learn(spotter, current.Spotter));
        }

        log.Progress("Training the spotter and the scorer", 1);
        return lesson;
    }

    private void LearnShapes(Mlp checker, QuantisedNetwork scorer, Stage stage, ITrainingLog log)
    {
        const int Parts = 2;
        log.Progress("Training the checker", 0);
        var shapes = new Examples(ShapeFeatures.Inputs);
        Stage[] forks = [.. Enumerable.Range(0, Parts * Effort).Select(_ => stage.Fork())];
        forks.AsParallel().AsOrdered().Select(fork => new ShapeLesson(fork, NewSearch(scorer), Performances / Parts, Distractions / Parts).Examples).ToList().ForEach(shapes.AddAll);
        for (int epoch = 0; epoch < CheckerEpochs; epoch++)
        {
            checker.Learn(shapes, epoch, CheckerEpochs);
            log.Progress("Training the checker", 0.5 + ((epoch + 1) / (2.0 * CheckerEpochs)));
        }
    }
}
