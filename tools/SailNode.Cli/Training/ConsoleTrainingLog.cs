using System.Collections.Concurrent;
using SailNode.Training;
using Spectre.Console;

namespace SailNode.Cli.Training;

/// <summary>Shows a bar for each stage on a screen and a line in a pipe, then the result.</summary>
internal sealed class ConsoleTrainingLog(Terminal terminal, ProgressContext? bars) : ITrainingLog
{
    private readonly Dictionary<string, ProgressTask?> _stages = [];
    private readonly ConcurrentQueue<Action> _lines = [];

    public static T Show<T>(Terminal terminal, Func<ITrainingLog, T> train)
    {
        ConsoleTrainingLog? log = null;
        T result = terminal.ErrorIsScreen
            ? terminal.RichError.Progress().AutoClear(true).Start(bars => train(log = new ConsoleTrainingLog(terminal, bars)))
            : train(log = new ConsoleTrainingLog(terminal, null));
        log?._lines.ToList().ForEach(print => print());
        return result;
    }

    public void Progress(string stage, double share)
    {
        lock (_stages)
        {
            if (!_stages.TryGetValue(stage, out ProgressTask? bar))
            {
                _stages[stage] = bar = bars?.AddTask(Markup.Escape(stage), maxValue: 1);
                if (bars is null)
                {
                    terminal.Error.WriteLine($"{stage}...");
                }
            }

            bar?.Value(share);
        }
    }

    public void Report(string line) => _lines.Enqueue(() => terminal.Out.WriteLine(line));

    public void Warn(string line) => _lines.Enqueue(() => terminal.Warn(line));
}
