using System.Collections.Concurrent;
using SailNode.Dsp;
using SailNode.Hub;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Cli.Teaching;

/// <summary>Records several nodes on one clock, each into its own file. Whatever ends a recording, what came before is kept.</summary>
internal sealed class GroupRecorder(NodeHub hub, IReadOnlyList<(string Node, string Path)> files, Terminal terminal) : IDisposable
{
    // Well under the time between a node's packets, since their order of arrival is what aligns the clocks.
    private const int PollMilliseconds = 10;

    private readonly Output[] _outputs = [.. files.Select(file => new Output(new NodeFeed(hub, file.Node), file.Node, file.Path))];

    /// <summary>Blocks until the files are saved.</summary>
    /// <exception cref="InputException">The recording ended early, or a file cannot be written.</exception>
    public void Record(string label, double seconds, CancellationToken cancellation)
    {
        terminal.Error.WriteLine($"Waiting for {string.Join(" and ", files.Select(file => file.Node))}");
        var clock = new SharedClock(_outputs.Length, (node, sample) =>
        {
            if (sample.Time < seconds)
            {
                _outputs[node].Add(sample);
            }
        });
        InputException? fault = Listen(clock, new TypedLabel(label, terminal), seconds, cancellation);
        clock.Flush();
        foreach (Output output in _outputs)
        {
            try
            {
                output.Finish(terminal);
            }
            catch (InputException error)
            {
                fault ??= error;
            }
        }

        if (fault is not null)
        {
            throw fault;
        }
    }

    public void Dispose() => Array.ForEach(_outputs, output => output.Dispose());

    private InputException? Listen(SharedClock clock, TypedLabel label, double seconds, CancellationToken cancellation)
    {
        try
        {
            while (clock.SecondsOfAll < seconds && !_outputs.Any(output => output.HasFailed) && !cancellation.WaitHandle.WaitOne(PollMilliseconds))
            {
                bool hadStarted = clock.HasStarted;
                clock.Add(Array.ConvertAll(_outputs, output => output.Feed.ReadWaiting()), label.Text);
                if (clock.HasStarted && !hadStarted)
                {
                    label.Listen(() => clock.Seconds);
                }
            }

            return _outputs.FirstOrDefault(output => output.HasFailed)?.Fault;
        }
        catch (InputException error)
        {
            return error;
        }
    }

    /// <summary>A file that is written as its samples come, so that a long recording is saved at once when it is stopped.</summary>
    private sealed class Output : IDisposable
    {
        private readonly BlockingCollection<Sample> _samples = [];
        private readonly string _node, _path;
        private readonly Task _saving;
        private int _count;

        public Output(NodeFeed feed, string node, string path)
        {
            (Feed, _node, _path) = (feed, node, path);
            _saving = Task.Factory.StartNew(() => RecordingWriter.Save(path, Samples()), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        public NodeFeed Feed { get; }

        public bool HasFailed => _saving.IsFaulted;

        public InputException? Fault => _saving.Exception?.InnerException as InputException;

        public void Add(Sample sample)
        {
            _count++;
            _samples.Add(sample);
        }

        public void Finish(Terminal terminal)
        {
            _samples.CompleteAdding();
            _saving.GetAwaiter().GetResult();
            terminal.Out.WriteLine($"Saved {(double)_count / Units.SamplesPerSecond:F1} s to {_path}.");
            if (Feed.LostSeconds > 0)
            {
                terminal.Warn($"{_node}: {Feed.LostSeconds:F1} s of samples were lost on the way, and show as jumps in t");
            }
        }

        public void Dispose()
        {
            Feed.Dispose();
            _samples.CompleteAdding();
            Task.WaitAny(_saving);
            _samples.Dispose();
        }

        private IEnumerable<Sample> Samples()
        {
            foreach (Sample sample in _samples.GetConsumingEnumerable())
            {
                yield return sample;
            }

            if (_count == 0)
            {
                throw new InputException(_node, "nothing was recorded");
            }
        }
    }
}
