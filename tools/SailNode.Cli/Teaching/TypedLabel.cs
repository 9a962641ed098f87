using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Cli.Teaching;

/// <summary>The label of a free recording: the line that was typed last.</summary>
internal sealed class TypedLabel(string first, Terminal terminal)
{
    private volatile string _text = first;

    public string Text => _text;

    /// <param name="seconds">How far the recording has come.</param>
    public void Listen(Func<double> seconds)
    {
        terminal.Error.WriteLine("Recording. Type a label and Enter to start it, Enter alone to end it, and Ctrl+C to stop.");
        new Thread(() => Read(seconds)) { IsBackground = true }.Start();
    }

    private void Read(Func<double> seconds)
    {
        while (terminal.In.ReadLine()?.Trim() is { } line)
        {
            try
            {
                if (line.Length > 0)
                {
                    ModelWriter.CheckName(line);
                }

                _text = line;
                terminal.Error.WriteLine($"{seconds():F1} s: {(line.Length > 0 ? line : "no label")}");
            }
            catch (InputException error)
            {
                terminal.Warn(error.Message);
            }
        }
    }
}
