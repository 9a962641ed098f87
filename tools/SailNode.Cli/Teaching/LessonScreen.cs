using SailNode.Hub.Teaching;
using Spectre.Console;

namespace SailNode.Cli.Teaching;

/// <summary>A lesson's prompts and result in the terminal.</summary>
internal sealed class LessonScreen(Terminal terminal)
{
    private static readonly Style Go = new(Color.Black, Color.Green, Decoration.Bold);

    private string? _last;
    private object? _reviewed;

    public void Show(LessonStatus status)
    {
        if (status.Reviews.Count > 0 && !ReferenceEquals(status.Reviews, _reviewed))
        {
            _reviewed = status.Reviews;
            terminal.RichOut.Write(Tables.Of(
                ["Gesture", "Code", "Heard when rehearsed", "Taken for"],
                status.Reviews.Select(review => new[] { review.Name, $"{review.Code}", $"{review.Recall:P0}", review.ConfusedWith is { } other ? $"{other} ({review.ConfusedShare:P0})" : "none" })));
            status.Warnings.ToList().ForEach(terminal.Warn);
        }

        if (status.IsOver || status.Text == _last)
        {
            return;
        }

        _last = status.Text;
        if (status.Phase == LessonPhase.Perform && terminal.ErrorIsScreen)
        {
            terminal.RichError.Write(new Text($" {status.Text} ", Go));
            terminal.Error.WriteLine('\a');
        }
        else
        {
            terminal.Error.WriteLine(status.Text);
        }
    }

    /// <summary>The end of the input stops the lesson.</summary>
    public LessonChoice Ask(LessonStatus status)
    {
        bool canRepeat = status.Doubtful.Count > 0;
        while (true)
        {
            terminal.Error.WriteLine($"Type {(canRepeat ? "a to perform those again, " : "")}s to send this model, or q to stop.");
            switch (terminal.In.ReadLine()?.Trim().ToLowerInvariant())
            {
                case "a" when canRepeat:
                    return LessonChoice.Again;
                case "s":
                    return LessonChoice.Send;
                case "q" or null:
                    return LessonChoice.Stop;
            }
        }
    }
}
