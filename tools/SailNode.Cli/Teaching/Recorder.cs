using SailNode.Dsp;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Cli.Teaching;

/// <summary>Labels a node's stream, by prompts or by what is typed. Whatever ends a recording, what came before is kept.</summary>
internal sealed class Recorder(NodeHub hub, string node, Terminal terminal) : IDisposable
{
    private readonly NodeFeed _feed = new(hub, node);
    private int _count;
    private Exception? _interruption;

    /// <summary>Blocks while it waits for the node.</summary>
    /// <param name="plan">The gestures to prompt for; null to record freely.</param>
    /// <param name="label">The first label of a free recording.</param>
    /// <param name="seconds">The most that a free recording lasts.</param>
    /// <param name="cancellation">Ends the recording.</param>
    public IEnumerable<Sample> Record(LessonPlan? plan, string label, double seconds, CancellationToken cancellation)
    {
        foreach (Sample sample in plan is null ? Freely(new TypedLabel(label, terminal), seconds, cancellation) : Prompted(plan, cancellation))
        {
            _count++;
            yield return sample;
        }

        if (_count == 0)
        {
            throw _interruption as InputException ?? new InputException(node, "nothing was recorded");
        }
    }

    /// <exception cref="InputException">The recording ended early.</exception>
    public void Report(string path)
    {
        terminal.Out.WriteLine($"Saved {(double)_count / Units.SamplesPerSecond:F1} s to {path}.");
        if (_feed.LostSeconds > 0)
        {
            terminal.Warn($"{_feed.LostSeconds:F1} s of samples were lost on the way, and show as jumps in t");
        }

        if (_interruption is InputException error)
        {
            throw error;
        }
    }

    public void Dispose() => _feed.Dispose();

    private List<Sample> Prompted(LessonPlan plan, CancellationToken cancellation)
    {
        List<Sample> samples = [];
        Completes(new Prompter(new LessonScreen(terminal).Show).RecordAsync(_feed, plan, (_, takes) => samples.AddRange(takes), cancellation));
        return samples;
    }

    private IEnumerable<Sample> Freely(TypedLabel label, double seconds, CancellationToken cancellation)
    {
        terminal.Error.WriteLine($"Waiting for {node}");
        while (_feed.NextAsync(cancellation).AsTask() is var next && Completes(next) && next.Result.Time < seconds)
        {
            if (_count == 0)
            {
                label.Listen(() => _feed.Seconds);
            }

            yield return next.Result with { Label = label.Text };
        }
    }

    private bool Completes(Task work)
    {
        try
        {
            work.GetAwaiter().GetResult();
            return true;
        }
        catch (Exception error) when (error is InputException or OperationCanceledException)
        {
            _interruption = error;
            return false;
        }
    }
}
