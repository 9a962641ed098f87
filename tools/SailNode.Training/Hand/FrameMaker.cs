using SailNode.Dsp;
using SailNode.Firmware.Hand;
using SailNode.Recordings;

namespace SailNode.Training.Hand;

/// <summary>Makes the network's inputs with the node's own code, each with the class that the network should then give.</summary>
internal sealed class FrameMaker(string[] labels) : ISampleSink
{
    private readonly FrameAverager _parts = new(HandFeatures.SamplesPerPart);
    private readonly HandFeatures _features = new();
    private readonly Queue<int> _answers = new(Enumerable.Repeat(LstmBatch.Unknown, HandModel.Delay));

    public int[] Frame { get; } = new int[HandFeatures.Count];

    /// <summary>Takes the samples of one <see cref="Frame"/>, and returns the class that is due with it.</summary>
    public int Take(ReadOnlySpan<Sample> samples)
    {
        foreach (ref readonly Sample sample in samples)
        {
            sample.FeedTo(this);
        }

        _answers.Enqueue(Math.Max(0, Array.IndexOf(labels, samples[samples.Length / 2].Label)));
        return _answers.Dequeue();
    }

    public void Interrupt() => _features.SkipGap();

    void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_parts.TryAdd(ax, ay, az, gx, gy, gz))
        {
            _features.TryAdd(_parts.Frame, Frame);
        }
    }
}
