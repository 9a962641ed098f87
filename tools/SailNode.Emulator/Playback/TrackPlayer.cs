using System.Text;
using SailNode.Dsp;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Emulator.Playback;

/// <summary>Plays one track through one emulated node, from a fresh start, a step at a time.</summary>
public sealed class TrackPlayer : IRecognitionSink, IDisposable
{
    private readonly IEnumerator<Sample> _samples;
    private readonly IPlayObserver _observer;
    private readonly RecogniserSet _recognisers;

    public TrackPlayer(Track track, NodeRole role, PlayOptions options, IPlayObserver observer)
    {
        _samples = track.Read().ThenRest().AtRate().GetEnumerator();
        _observer = observer;
        _recognisers = new RecogniserSet([.. options.Models.Select(model => model.Bytes)], new RecognitionContext(role, this), new EmulatorRecognisers());
    }

    /// <summary>How far the node has come, on the recording's clock.</summary>
    public double Time { get; private set; } = double.NegativeInfinity;

    /// <summary>The node's device objects, for measuring their heap.</summary>
    public object DeviceRoot => _recognisers;

    /// <summary>Runs the node until it next sleeps; false once the track and the rest after it are over.</summary>
    public bool TryStep()
    {
        if (!_samples.MoveNext())
        {
            return false;
        }

        Time = _samples.Current.Time;
        _samples.Current.FeedTo(_recognisers);
        _observer.OnStep(Time, _recognisers.IsAwake);
        return true;
    }

    public void Dispose() => _samples.Dispose();

    void IRecognitionSink.Raise(EventType type, Label label, int samplesAgo, int confidence, int count) =>
        _observer.OnEvent(new RecognisedEvent(type, Encoding.UTF8.GetString(label.Name), label.Code, Time - ((double)samplesAgo / Units.SamplesPerSecond), Time, confidence / 100.0, count));

    void IRecognitionSink.Summarise(ModelKind kind, byte[] summary, int length) => _observer.OnSummary(kind, summary.AsSpan(0, length), Time);
}
