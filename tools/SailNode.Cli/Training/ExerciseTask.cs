using System.CommandLine;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Exercise;
using SailNode.Training.Motion;

namespace SailNode.Cli.Training;

internal sealed class ExerciseTask() : TrainTask("exercise", "Train a model that tells up to 16 exercises apart and counts their repetitions.")
{
    private readonly Option<bool> _noGyro = new("--no-gyro") { Description = "Use the accelerometer alone, even if the recordings have a gyroscope." };

    protected override IEnumerable<Option> Options => [_noGyro];

    protected override byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log) =>
        new ExerciseTrainer { Seed = seed, IgnoresGyro = parsed.GetValue(_noGyro) }.Train(Signal.Load(recordings), log);
}
