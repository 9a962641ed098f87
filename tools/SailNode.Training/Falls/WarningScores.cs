using SailNode.Firmware.Falls;

namespace SailNode.Training.Falls;

/// <summary>Each recorded clip's highest verdict from a warning stage that was trained without its wearer.</summary>
internal sealed class WarningScores
{
    private readonly float[] _falls, _others;

    private WarningScores(ILookup<bool, float> verdicts) => (_falls, _others) = ([.. verdicts[true]], [.. verdicts[false].OrderDescending()]);

    public double Sensitivity(double threshold) => _falls.Average(verdict => verdict > threshold ? 1.0 : 0);

    public double Specificity(double threshold) => _others.Average(verdict => verdict > threshold ? 0 : 1.0);

    /// <summary>The threshold at which this share of the clips without a fall gives no warning.</summary>
    public double ThresholdFor(double specificity)
    {
        int allowed = (int)((1 - specificity) * _others.Length);
        return allowed == 0 ? _others[0] : (_others[allowed - 1] + _others[allowed]) / 2.0;
    }

    /// <returns>The scores of each of the methods.</returns>
    internal static WarningScores[] CrossValidate(SensedClip[] clips, int[] folds, int seed, params WarningMethod[] methods)
    {
        (bool IsFall, float[] Verdicts)[] judged =
        [
            .. folds.Distinct().Order().AsParallel().AsOrdered().SelectMany(fold =>
            {
                var random = new Random(seed + fold);
                SensedClip[] taught = [.. clips.Where(clip => folds[clip.Source] != fold)];
                var bank = new TrainedBank(taught, random);
                (SensedClip, int[][])[] inputs = [.. taught.Select(clip => (clip, bank.InputsOf(clip)))];
                Func<int[][], float[]>[] judges = [.. methods.Select(method => Train(method, inputs, random))];
                return clips.Where(clip => folds[clip.Source] == fold && clip.IsOriginal)
                    .Select(clip => (clip.IsFall, Array.ConvertAll(judges, judge => Highest(clip, judge(bank.InputsOf(clip)))))).ToArray();
            }),
        ];
        return [.. methods.Select((_, method) => new WarningScores(judged.ToLookup(clip => clip.IsFall, clip => clip.Verdicts[method])))];
    }

    private static Func<int[][], float[]> Train(WarningMethod method, (SensedClip, int[][])[] inputs, Random random) => method switch
    {
        WarningMethod.HmmsAlone => rows => Array.ConvertAll(rows, row => (float)row[Onset.Measures..][..HmmBank.FallModels].Max() - row[(Onset.Measures + HmmBank.FallModels)..].Max()),
        WarningMethod.SvmOnLikelihoods => new WarningMachine(inputs, Onset.Measures.., random).Judge,
        WarningMethod.SvmOnMeasures => new WarningMachine(inputs, ..Onset.Measures, random).Judge,
        _ => new WarningMachine(inputs, .., random).Judge,
    };

    private static float Highest(SensedClip clip, float[] verdicts) =>
        verdicts.Where((_, at) => !clip.IsFall || clip.Moments[at].IsTimely).DefaultIfEmpty(float.NegativeInfinity).Max();
}
