using System.CommandLine;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Falls;

namespace SailNode.Cli.Training;

internal sealed class TrainFall() : TrainTask("fall", "Learn falls from waist recordings. A label that begins with \"fall\" marks one; the rest is daily life.")
{
    private readonly Option<double> _specificity = new("--warning-specificity")
    {
        HelpName = "share",
        Description = "The share of recordings without a fall that is to pass without a warning. Higher means fewer and later warnings.",
        DefaultValueFactory = _ => FallTrainer.DefaultSpecificity,
    };

    protected override IEnumerable<Option> Options => [_specificity];

    protected override byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log)
    {
        double specificity = parsed.GetValue(_specificity);
        return specificity is >= 0.5 and <= 1
            ? new FallTrainer(seed) { WarningSpecificity = specificity }.Train(FallClip.Cut(recordings), log)
            : throw new InputException("--warning-specificity must be from 0.5 to 1");
    }
}
