using SailNode.Dsp;
using SailNode.Firmware.Exercise;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Learning;
using SailNode.Training.Markov;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Exercise;

/// <summary>Trains an exercise model: an HMM for each motion by <see cref="BaumWelch"/>, and one network for all their emissions.</summary>
internal sealed record ExerciseTrainer
{
    private const double FramesPerSecond = (double)Units.SamplesPerSecond / ExerciseFeatures.SamplesPerFrame;
    private const int MinBoutFrames = (int)(FramesPerSecond / 2);

    /// <summary>The states of all motions together, which bounds the node's work.</summary>
    private const int StateBudget = 64;

    private const int GeneratedBouts = 40;
    private const int ExamplesPerMotion = 25_000;
    private const int Epochs = 4;

    /// <summary>Log-odds for each frame against generated background, which would otherwise swallow gentle motions.</summary>
    private const float GeneratedHandicap = 1.5f;

    /// <summary>The same against the first state of a motion that does not repeat, which has learnt whatever came before it, such as walking.</summary>
    private const float LeadInHandicap = 1.5f;

    public int Seed { get; init; } = 1;

    /// <summary>Whether to leave the gyroscope out even if every recording has one.</summary>
    public bool IgnoresGyro { get; init; }

    /// <returns>The model file.</returns>
    /// <exception cref="InputException">The recordings hold no motion, or too many.</exception>
    public byte[] Train(IReadOnlyList<Signal> signals, ITrainingLog log)
    {
        var random = new Random(Seed);
        bool usesGyro = !IgnoresGyro && AllHaveGyro(signals, log);
        Bout[] bouts = [.. signals.SelectMany(signal => Bout.Of(signal, usesGyro))];
        Bout[][] motions = GroupByMotion(bouts);

        log.Progress("Fitting an HMM to each motion", 0);
        int maxStates = Math.Min(ExerciseRecogniser.MaxStates, StateBudget / motions.Length);
        MotionModel[] models = [.. motions.Select(motion => MotionModel.Align(motion, maxStates, Seed))];
        log.Progress("Fitting an HMM to each motion", 1);

        Bout[] background =
        [
            .. bouts.Where(bout => bout.Label.Length == 0 && bout.Frames.Length >= MinBoutFrames),
            .. Enumerable.Range(0, GeneratedBouts).Select(_ => Bout.Of("", Fidgeting.Generate(random), usesGyro)),
        ];
        int[] firstOutputs = [0, .. Enumerable.Range(0, models.Length + 1).Select(motion => 1 + models.Take(motion).Sum(model => model.States))];
        Examples examples = new ExerciseExamples([background, .. motions], firstOutputs, random).Draw(ExamplesPerMotion * (models.Length + 1));
        Mlp network = TrainNetwork(examples, models.Length, firstOutputs[^1], log);
        float backgroundHandicap = GeneratedHandicap * GeneratedBouts / background.Length;
        SetPriors(network, examples, [backgroundHandicap, .. models.SelectMany(model => new float[model.States - 1].Prepend(model.Period is null ? LeadInHandicap : 0))]);

        Report(models, motions, usesGyro, log);
        return Write(models, usesGyro, new QuantisedNetwork(network, examples));
    }

    private static bool AllHaveGyro(IReadOnlyList<Signal> signals, ITrainingLog log)
    {
        Signal[] without = [.. signals.Where(signal => signal.Samples.All(sample => sample.Turn == default))];
        if (without.Length > 0 && without.Length < signals.Count)
        {
            log.Warn($"{without[0].Track.Source} has no gyroscope readings, so the model uses the accelerometer alone");
        }

        return without.Length == 0;
    }

    private static Bout[][] GroupByMotion(Bout[] bouts)
    {
        IGrouping<string, Bout>[] groups = [.. bouts.Where(bout => bout.Label.Length > 0).GroupBy(bout => bout.Label).OrderBy(group => group.Key, StringComparer.Ordinal)];
        if (groups.Length is 0 or > ExerciseRecogniser.MaxMotions)
        {
            throw new InputException($"an exercise model takes 1 to {ExerciseRecogniser.MaxMotions} motions, but the recordings' label column names {groups.Length}");
        }

        return [.. groups.Select(WithMovement)];
    }

    private static Bout[] WithMovement(IGrouping<string, Bout> motion)
    {
        ModelWriter.CheckName(motion.Key);
        Bout[] moving = [.. motion.Where(bout => bout.Frames[bout.Moving].Length >= MinBoutFrames)];
        return moving.Length > 0 ? moving : throw new InputException($"no stretch labelled \"{motion.Key}\" has half a second of movement; label rest as none, or leave it unlabelled");
    }

    private static void Report(MotionModel[] models, Bout[][] motions, bool usesGyro, ITrainingLog log)
    {
        foreach ((MotionModel model, Bout[] bouts) in models.Zip(motions))
        {
            string rhythm = model.Period is { } period ? $"repeats every {period / FramesPerSecond:F2} s" : "does not repeat, so it is not counted";
            log.Report($"{model.Name}: {bouts.Sum(bout => bout.Frames.Length) / FramesPerSecond:F0} s recorded, {model.States} states, {rhythm}");
        }

        log.Report(usesGyro ? "The model uses the accelerometer and the gyroscope." : "The model uses the accelerometer alone.");
    }

    private static byte[] Write(MotionModel[] models, bool usesGyro, QuantisedNetwork network)
    {
        var file = new ModelWriter(ModelKind.Exercise, [.. models.Select((model, i) => (i + 1, model.Name))]);
        file.WriteByte(usesGyro ? 1 : 0);
        foreach (MotionModel model in models)
        {
            file.WriteByte(model.States);
            file.WriteByte(model.LapCost);
            file.WriteByte(model.Period is null ? 0 : 1);
        }

        network.WriteTo(file);
        return file.Finish();
    }

    /// <summary>Viterbi wants likelihoods, so a state must gain nothing from being one of few, or from lasting long.</summary>
    private static void SetPriors(Mlp network, Examples examples, float[] handicaps)
    {
        int[] counts = new int[handicaps.Length];
        for (int example = 0; example < examples.Count; example++)
        {
            counts[examples.ClassOf(example)]++;
        }

        for (int output = 0; output < counts.Length; output++)
        {
            network.Favour(output, -MathF.Log((counts[output] * (float)counts.Length / examples.Count) + 0.1f) - handicaps[output]);
        }
    }

    private Mlp TrainNetwork(Examples examples, int motions, int outputs, ITrainingLog log)
    {
        // A small network and strong decay do best on people who were not recorded, but cannot hold many motions.
        (int hidden, float decay) = motions <= 6 ? (24, 0.2f) : (33, 0.03f);
        var network = new Mlp([ExerciseFeatures.Count, hidden, outputs], new MlpSettings(LearningRate: 0.02f, WeightDecay: decay, Sparsity: 0.004f), Seed);
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            network.Learn(examples, epoch, Epochs);
            log.Progress("Training the network", (epoch + 1.0) / Epochs);
        }

        return network;
    }
}
