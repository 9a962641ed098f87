using System.CommandLine;
using SailNode.Emulator.Models;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Gestures;
using SailNode.Training.Motion;
using SailNode.Training.Paper;

namespace SailNode.Cli.Training;

internal sealed class GestureTask() : TrainTask("gesture", "Learn gesture commands. Unlabelled rows are learnt as background.")
{
    private const double MaxCaution = 10;

    private readonly NamedValuesOption _codes = new("--code", "name=n", "A command's code, 1 to 255; may be repeated. Otherwise a gesture keeps the code it has in the output file.");
    private readonly NamedValuesOption _rename = NamedValuesOption.Rename();
    private readonly Option<string> _usage = new("--usage") { HelpName = "file", Description = "A log of earlier commands, as run --json prints it, from which to learn what follows what." };
    private readonly Option<double> _caution = new("--caution") { HelpName = "n", Description = "Above 0 for fewer false commands and more missed ones, below 0 for the reverse; try steps of 1." };
    private readonly Option<string> _method = new Option<string>("--method") { Description = "paper is the published method, a baseline that only the emulator runs.", DefaultValueFactory = _ => "node" }
        .AcceptOnlyFromAmong("node", "paper");

    public override string Example => "sailnode train gesture recordings/ --code wave=7 -o mine.sail";

    protected override IEnumerable<Option> Options => [_codes, _rename, _usage, _caution, _method];

    protected override byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log)
    {
        var options = new GestureTrainingOptions
        {
            Seed = seed,
            Codes = _codes.Read(parsed).ToDictionary(
                code => code.Key,
                code => int.TryParse(code.Value, out int number) ? number : throw new InputException($"--code {code.Key}={code.Value}", "a code is a whole number")),
            Previous = Previous(OutputPath(parsed), log),
            Renamed = _rename.Read(parsed),
            Usage = parsed.GetValue(_usage) is { } usage ? UsageLog.Load(usage) : null,
            Caution = parsed.GetValue(_caution) is >= -MaxCaution and <= MaxCaution and var caution ? caution : throw new InputException($"--caution goes from -{MaxCaution} to {MaxCaution}"),
        };
        if (parsed.GetValue(_method) != "paper")
        {
            return GestureTrainer.Train(Signal.Load(recordings), options, log).Model;
        }

        return options is { Usage: null, Caution: 0 }
            ? PaperTrainer.Train(Signal.Load(recordings), options, log)
            : throw new InputException("--method paper takes neither --usage nor --caution");
    }

    private static ModelFile? Previous(string path, ITrainingLog log)
    {
        try
        {
            return File.Exists(path) && new FileInfo(path).Length > 0 ? ModelFile.Load(path) : null;
        }
        catch (InputException error)
        {
            log.Warn($"{error.Message}; it is replaced, and no codes are taken from it");
            return null;
        }
    }
}
