using SailNode.Dsp;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Hand;
using SailNode.Recordings;
using SailNode.Training.Learning;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Hand;

/// <summary>
/// Trains a hand model in two stages. The first learns at a steady rate until held-out people gain no more. The second
/// goes on from its best epoch, with everyone, for as many epochs again while the rate falls to zero.
/// </summary>
internal sealed class HandTrainer
{
    // Stretches are drawn and varied afresh, so an epoch is a number of steps: about three hours of motion.
    private const int StepsPerEpoch = 50;
    private const float MaxRate = 0.015f;
    private const float MaxRateTimesCells = 0.6f;
    private const int MinSamples = Units.SamplesPerSecond;

    private readonly Signal[] _signals;
    private readonly string[] _labels;
    private readonly HandSettings _settings;
    private readonly ITrainingLog _log;
    private readonly Random _random;
    private readonly Lstm _network;
    private readonly LstmLearner _learner;
    private readonly float _rate;

    private HandTrainer(Signal[] signals, HandSettings settings, ITrainingLog log)
    {
        (_signals, _settings, _log) = (signals, settings, log);
        _labels = LabelsOf(signals);
        _random = new Random(settings.Seed);
        _network = new Lstm(HandFeatures.Count, settings.Layers, settings.Width, _labels.Length, _random);
        _learner = new LstmLearner(_network, HandLessons.Steps);

        // A sum of more inputs moves further for the same step of each weight.
        _rate = MathF.Min(MaxRate, MaxRateTimesCells / (settings.Width * settings.Layers));
    }

    /// <returns>The model file.</returns>
    /// <exception cref="InputException">The recordings hold nothing to learn, or more than a model can.</exception>
    public static byte[] Train(IEnumerable<Signal> signals, HandSettings settings, ITrainingLog log)
    {
        ILookup<bool, Signal> isUsable = signals.ToLookup(signal => signal.Samples.Length >= MinSamples);
        isUsable[false].ToList().ForEach(signal => log.Warn($"{signal.Track.Source} is shorter than a second and is left out"));
        return new HandTrainer([.. isUsable[true]], settings, log).Train();
    }

    private static string[] LabelsOf(Signal[] signals)
    {
        string[] activities = [.. HandCorpus.ActivitiesOf(signals).Order(StringComparer.Ordinal)];
        Array.ForEach(activities, ModelWriter.CheckName);
        return activities.Length switch
        {
            0 => throw new InputException("the recordings have no labelled activity: name each one in the label column"),
            >= HandDecoder.MaxLabels => throw new InputException($"the recordings have {activities.Length} activities, and a hand model holds at most {HandDecoder.MaxLabels - 1}"),
            _ => [HandCorpus.None, .. activities],
        };
    }

    private byte[] Train()
    {
        if (_signals.All(signal => signal.Runs().All(run => HandCorpus.IsActivity(run.Label))))
        {
            _log.Warn("every row is labelled, so the model will take any movement for an activity; add recordings of other movement, unlabelled");
        }

        int epochs = Math.Min(_settings.Epochs, 2 * _settings.Patience);
        if (HeldOut.Choose(_signals, _labels, _random) is { } heldOut)
        {
            epochs = LearnUntilNoGain(heldOut);
        }
        else
        {
            _log.Warn($"no person or recording can be held out without losing an activity, so training runs {epochs} epochs unchecked");
        }

        HandLessons[] lessons = LessonsFrom(_signals);
        for (int step = 0, steps = epochs * StepsPerEpoch; step < steps; step++)
        {
            _learner.Step((batch, i) => lessons[i].Fill(batch), Adam.Scheduled(_rate, (double)step / steps));
            _log.Progress("Finishing on all recordings", (step + 1.0) / steps);
        }

        ModelFile model = ToModel();
        _log.Report($"Activities: {string.Join(", ", _labels[1..])}.");
        WristBudget.Report(model, _signals[0].Track with { Read = () => _signals[0].Samples }, _log);
        return model.Bytes;
    }

    /// <returns>The best epoch, whose weights the network is left with.</returns>
    private int LearnUntilNoGain(HeldOut heldOut)
    {
        string names = string.Join(", ", heldOut.Names), stage = $"Learning with {names} held out";
        HandLessons[] lessons = LessonsFrom([.. _signals.Except(heldOut.Signals)]);
        var stopping = new EarlyStopping(_settings.Epochs, _settings.Patience);
        Lstm best = _network;
        while (!stopping.IsOver)
        {
            // At a steady rate the weights jitter, and one lucky step would stop training early. Their mean does not.
            Lstm mean = _network.Zeroed();
            for (int step = 0; step < StepsPerEpoch; step++)
            {
                _learner.Step((batch, i) => lessons[i].Fill(batch), _rate);
                mean.Add(_network, 1f / StepsPerEpoch);
                _log.Progress(stage, (stopping.Epochs + ((double)step / StepsPerEpoch)) / _settings.Epochs);
            }

            best = stopping.TryImprove(heldOut.ErrorOf(mean)) ? mean : best;
        }

        _network.CopyFrom(best);
        _log.Progress(stage, 1);
        _log.Report($"Epoch {stopping.BestEpoch} of {stopping.Epochs} was best on {names}, held out: macro F1 {MacroF1(heldOut.Signals):F3} on an emulated node.");
        return stopping.BestEpoch;
    }

    private HandLessons[] LessonsFrom(Signal[] signals)
    {
        var corpus = new HandCorpus(signals);
        return [.. Enumerable.Range(0, LstmLearner.Batches).Select(_ => new HandLessons(corpus, _labels, new Random(_random.Next())))];
    }

    private ModelFile ToModel() => new("the trained model", HandModel.Write(_network, _labels));

    private double MacroF1(Signal[] signals)
    {
        ModelFile model = ToModel();
        Dictionary<string, string> renamed = new() { [HandCorpus.None] = Scorecard.Nothing };
        Scorecard card = Judge.Score(model, signals.Select(signal => Trial.Play(Recording.Of(signal.Recording.Name, signal.Samples), new PlayOptions([model]), renamed)));
        return card.Labels.Select(card.TallyOf).Where(tally => tally.True > 0).Select(tally => tally.F1).DefaultIfEmpty().Average();
    }
}
