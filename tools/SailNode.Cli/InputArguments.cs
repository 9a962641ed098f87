using System.CommandLine;
using System.Globalization;
using System.Text;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>The INPUT argument, and the options that say how to read it.</summary>
internal sealed class InputArguments
{
    private readonly Argument<string[]> _inputs = new("input") { Description = "Recordings (CSV, JSON, gzip or zip), or folders of them.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _acceleration = new("--accel-unit") { HelpName = "unit", Description = "g, mg, m/s2 or raw counts per g, for files that do not say." };
    private readonly Option<string> _turn = new("--gyro-unit") { HelpName = "unit", Description = "deg/s, mdps, rad/s or raw counts per deg/s, for files that do not say." };
    private readonly Option<string> _time = new("--time-unit") { HelpName = "unit", Description = "s, ms, us or ns, for files that do not say." };
    private readonly Option<string> _rate = new("--rate") { HelpName = "hz", Description = "Samples per second, for files without times." };
    private readonly Option<string> _columns = new("--columns") { HelpName = "names", Description = "The columns in order, in place of a header, such as t,-,ax,ay,az." };
    private readonly Option<string> _encoding = new("--encoding") { HelpName = "name", Description = "The code page of files that are not Unicode, such as shift_jis." };
    private readonly Option<string>? _labels;
    private readonly Terminal _terminal;

    public InputArguments(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Add(_inputs);

        // These only play a recording, and never read its labels.
        if (command.Name is not ("run" or "cost" or "attitude" or "emulate"))
        {
            command.Add(_labels = new("--labels") { HelpName = "source", Description = "Where labels come from: auto, column, file, folder or none. Default: auto." });
        }

        Array.ForEach([_acceleration, _turn, _time, _rate, _columns, _encoding], command.Add);
    }

    public IReadOnlyList<Recording> Recordings(ParseResult parsed) => RecordingFinder.Find(parsed.GetRequiredValue(_inputs), new ReadOptions
    {
        Warn = _terminal.Warn,
        AccelerationUnit = Read(parsed, _acceleration, Unit.ParseAcceleration, "g, mg, m/s2 or the raw counts per g"),
        TurnUnit = Read(parsed, _turn, Unit.ParseTurn, "deg/s, mdps, rad/s or the raw counts per deg/s"),
        TimeUnit = Read(parsed, _time, Unit.ParseTime, "s, ms, us or ns"),
        Rate = Read(parsed, _rate, RateOf, "a number of samples per second from 1 to 50000"),
        Columns = parsed.GetValue(_columns)?.Split(',', StringSplitOptions.TrimEntries),
        Encoding = Read(parsed, _encoding, EncodingNamed, "the name of an encoding, such as windows-1251, gbk or shift_jis"),
        Labels = _labels is null ? LabelSource.None : Read(parsed, _labels, SourceNamed, "auto, column, file, folder or none") ?? LabelSource.Auto,
    });

    private static T? Read<T>(ParseResult parsed, Option<string> option, Func<string, T?> parse, string expected) =>
        parsed.GetValue(option) is { } text ? parse(text) ?? throw new InputException($"{option.Name} takes {expected}, not \"{text}\"") : default;

    private static double? RateOf(string text) =>
        double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double rate) && rate is >= 1 and <= 50_000 ? rate : null;

    private static LabelSource? SourceNamed(string text) => text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out LabelSource source) ? source : null;

    private static Encoding? EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
