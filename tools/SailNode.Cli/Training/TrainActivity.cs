using System.CommandLine;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Activity;
using SailNode.Training.Motion;

namespace SailNode.Cli.Training;

internal sealed class TrainActivity() : TrainTask("activity", "Learn postures and gaits from labelled waist and foot recordings.")
{
    protected override byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log) =>
        ActivityTrainer.Train(Signal.Load(recordings), seed, log);
}
