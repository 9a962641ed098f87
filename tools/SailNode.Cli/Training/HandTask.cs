using System.CommandLine;
using SailNode.Firmware.Hand;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Hand;
using SailNode.Training.Motion;

namespace SailNode.Cli.Training;

internal sealed class HandTask() : TrainTask("hand", "Train an LSTM that tells up to 15 hand activities apart, from one wrist.")
{
    private const int MaxEpochs = 100_000;

    private static readonly HandSettings Defaults = new();

    private readonly Option<int> _layers = Count("--layers", "Stacked LSTM layers.", Defaults.Layers, HandNetwork.MaxLayers);
    private readonly Option<int> _width = Count("--width", "Cells in each layer.", Defaults.Width, HandNetwork.MaxWidth);
    private readonly Option<int> _epochs = Count("--epochs", "The most epochs that early stopping may try.", Defaults.Epochs, MaxEpochs);
    private readonly Option<int> _patience = Count("--patience", "Stop after this many epochs without gain on the held-out people.", Defaults.Patience, MaxEpochs);

    protected override IEnumerable<Option> Options => [_layers, _width, _epochs, _patience];

    protected override byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log)
    {
        var settings = new HandSettings
        {
            Layers = parsed.GetValue(_layers),
            Width = parsed.GetValue(_width),
            Epochs = parsed.GetValue(_epochs),
            Patience = parsed.GetValue(_patience),
            Seed = seed,
        };
        return HandTrainer.Train(Signal.Load(recordings), settings, log);
    }

    private static Option<int> Count(string name, string description, int usual, int max)
    {
        var option = new Option<int>(name) { HelpName = "n", Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && int.TryParse(text, out int value) && (value < 1 || value > max))
            {
                result.AddError($"{name} must be 1 to {max}, not {value}");
            }
        });
        return option;
    }
}
