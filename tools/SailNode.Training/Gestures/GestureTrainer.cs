using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Trains a gesture model from a few repetitions by one wearer, or from many people's.</summary>
internal static class GestureTrainer
{
    /// <exception cref="InputException">The recordings or the options do not make a model.</exception>
    public static TrainedGestures Train(IReadOnlyList<Signal> signals, GestureTrainingOptions options, ITrainingLog log)
    {
        var corpus = new GestureCorpus(signals, options.Renamed, log);
        var model = new ModelWriter(ModelKind.Gesture, CommandCodes.Assign(corpus.Names, options));
        byte[] context = options.Usage?.CostsFor(corpus.Names, log) ?? [];

        log.Progress("Generating daily life", 0);
        var stage = new Stage(corpus, options.Seed);
        log.Progress("Generating daily life", 1);
        var networks = new GestureNetworks(stage, options.Caution, log);
        networks.WriteTo(model);
        model.WriteByte(context.Length > 0 ? 1 : 0);
        model.WriteBytes(context);
        byte[] file = model.Finish();

        log.Progress("Trying the model", 0);
        GestureReview[] reviews = DressRehearsal.Review(file, stage, networks.Raises);
        log.Progress("Trying the model", 1);
        Tell(reviews, log);
        return new TrainedGestures(file, reviews);
    }

    private static void Tell(GestureReview[] reviews, ITrainingLog log)
    {
        int width = Math.Max("Gesture".Length, reviews.Max(review => review.Name.Length));
        log.Report($"Code  {"Gesture".PadRight(width)}  Repetitions  Heard when rehearsed");
        foreach (GestureReview review in reviews.OrderBy(review => review.Code))
        {
            log.Report($"{review.Code,4}  {review.Name.PadRight(width)}  {review.Repetitions,11}  {review.Recall,20:P0}");
        }

        foreach (GestureReview review in reviews.Where(review => review.IsConfusable))
        {
            log.Warn($"cannot tell \"{review.Name}\" from \"{review.ConfusedWith}\": {review.ConfusedShare:P0} of its rehearsals gave that command; make one of them different");
        }

        foreach (GestureReview review in reviews.Where(review => review.IsEveryday))
        {
            log.Warn($"\"{review.Name}\" is like other movement, so it must be made distinctly and from a still hand; a less ordinary gesture would be heard more easily");
        }
    }
}
