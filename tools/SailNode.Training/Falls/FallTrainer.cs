using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Training.Falls;

/// <summary>Makes a fall model from labelled waist recordings.</summary>
/// <param name="Seed">The same clips and seed give the same bytes.</param>
internal sealed record FallTrainer(int Seed)
{
    public const double DefaultSpecificity = 0.965;
    private const int Folds = 3;
    private const int FewestFalls = 2 * Folds;
    private const int AdvisedFalls = 50;

    /// <summary>The share of a new wearer's clips without a fall that is to pass without a warning.</summary>
    public double WarningSpecificity { get; init; } = DefaultSpecificity;

    /// <exception cref="InputException">The clips cannot teach what a fall is.</exception>
    public byte[] Train(IReadOnlyList<FallClip> clips, ITrainingLog log)
    {
        log.Progress("Measuring the recordings and their varied copies", 0);
        int[] folds = FallClip.Folds(clips, Folds);
        SensedClip[] sensed = Sense(clips, folds);
        int falls = clips.Count(clip => clip.IsFall);
        log.Report($"Falls: {falls}. Other clips: {clips.Count - falls}, {clips.Where(clip => !clip.IsFall).Sum(clip => clip.Seconds) / 60:F0} minutes. People: {clips.DistinctBy(clip => clip.Person).Count()}.");
        if (falls < AdvisedFalls)
        {
            log.Warn($"{falls} falls are few: a model to rely on needs {AdvisedFalls} or more, of many kinds and by several people");
        }

        log.Progress("Choosing the warning's threshold on held-out people", 0);
        WarningScores heldOut = WarningScores.CrossValidate(sensed, folds, Seed, WarningMethod.SvmOnBoth)[0];

        // Where other movement never comes near the boundary, the threshold stays inside the margin.
        double threshold = Math.Max(heldOut.ThresholdFor(WarningSpecificity), -0.5);
        log.Report($"Held out: {heldOut.Sensitivity(threshold):P1} of falls warned in time, {heldOut.Specificity(threshold):P1} of other clips without a warning.");

        log.Progress("Training the HMMs and the SVMs", 0);
        var random = new Random(Seed);
        var model = new ModelWriter(ModelKind.Fall, []);
        var bank = new TrainedBank(sensed, random);
        bank.WriteTo(model);
        new WarningMachine([.. sensed.Select(clip => (clip, bank.InputsOf(clip)))], .., random).WriteTo(model, threshold);
        new LandingMachine(sensed, random).WriteTo(model);
        return model.Finish();
    }

    /// <summary>Cross-validates each way to decide on a warning.</summary>
    public IEnumerable<(WarningMethod Method, WarningScores Scores)> Compare(IReadOnlyList<FallClip> clips, int groups)
    {
        WarningMethod[] methods = Enum.GetValues<WarningMethod>();
        int[] folds = FallClip.Folds(clips, groups);
        return methods.Zip(WarningScores.CrossValidate(Sense(clips, folds), folds, Seed, methods));
    }

    private SensedClip[] Sense(IReadOnlyList<FallClip> clips, int[] folds)
    {
        int falls = clips.Count(clip => clip.IsFall);
        if (falls < FewestFalls)
        {
            throw new InputException($"training needs at least {FewestFalls} falls, under labels that begin with \"fall\", and the input has {falls}");
        }

        if (clips.All(clip => clip.IsFall))
        {
            throw new InputException("training also needs recordings without a fall, such as sitting down, lying down and jumping");
        }

        SensedClip[] sensed = SensedClip.Sense(clips, Seed);

        // Whichever fold is left out, the others must hold some of each.
        bool IsSpread(Func<SensedClip, bool> holds) => sensed.Where(holds).Select(clip => folds[clip.Source]).Distinct().Skip(1).Any();
        if (!IsSpread(clip => clip.Moments.Any(moment => moment.IsFalling)) || !IsSpread(clip => clip.IsOriginal && LandingMachine.ExamplesOf(clip).Any(example => example.Sign > 0)))
        {
            throw new InputException("the marked falls show no descent, impact and lying down; check that the node was on the waist, with z up and gravity in its readings");
        }

        return IsSpread(clip => clip.Moments.Any(moment => moment.IsSafe))
            ? sensed
            : throw new InputException("the recordings without a fall are too calm to learn from; add sitting down, lying down and jumping");
    }
}
