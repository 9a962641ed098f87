using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Hand;

/// <summary>Hand activities from one wrist: five times a second, an LSTM scores them and a decoder smooths its answers.</summary>
public sealed class HandRecogniser : IRecogniser
{
    /// <summary>The network's delay and the decoder's lag together, which keeps an event within 4 s of its start.</summary>
    public const int MaxFramesBehind = 18;

    // Longer than any decision takes, so nothing is pending when the network stops.
    private const int SleepAfterFrames = MaxFramesBehind + 5;

    private readonly IRecognitionSink _sink;
    private readonly Label[] _labels;
    private readonly FrameAverager _parts = new(HandFeatures.SamplesPerPart);
    private readonly HandFeatures _features = new();
    private readonly HandNetwork _network;
    private readonly HandDecoder _decoder;
    private readonly int _delay;
    private readonly int _framesBehind;
    private int _framesAwake;
    private int _stillFrames;
    private int _reported = -1;

    /// <exception cref="ModelException">The model cannot be used.</exception>
    internal HandRecogniser(ModelReader model, RecognitionContext context)
    {
        _sink = context.Sink;
        _labels = model.Labels;
        ModelReader.Require(_labels.Length >= 2 && _labels.Length <= HandDecoder.MaxLabels);
        int lag = model.ReadByte(0, HandDecoder.MaxLag);
        _delay = model.ReadByte(0, MaxFramesBehind - lag);
        _framesBehind = _delay + lag;
        _decoder = new HandDecoder(_labels.Length, lag, model.ReadByte(0, 255), model.ReadByte(1, 255));
        _network = new HandNetwork(model, _labels.Length);
    }

    public bool IsAwake => _stillFrames < SleepAfterFrames;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_parts.TryAdd(ax, ay, az, gx, gy, gz) && _features.TryAdd(_parts.Frame, _network.Input))
        {
            OnFrame();
        }
    }

    /// <summary>An activity outlasts a gap, and training has shown the network such jumps, so it carries on.</summary>
    public void Interrupt() => _features.SkipGap();

    private void OnFrame()
    {
        if (!_features.IsStill)
        {
            _stillFrames = 0;
        }
        else if (!IsAwake)
        {
            return;
        }
        else if (++_stillFrames == SleepAfterFrames)
        {
            _network.Reset();
            _decoder.Reset();
            _framesAwake = 0;
            Report(0);
            return;
        }

        Decide();
    }

    // The first answers of the network, and then of the decoder, concern frames from before they started.
    private void Decide()
    {
        _framesAwake += _framesAwake <= _framesBehind ? 1 : 0;
        int largest = _network.Step();
        int label = _framesAwake > _delay ? _decoder.Advance(_network.Output, largest) : 0;
        if (_framesAwake > _framesBehind)
        {
            Report(label);
        }
    }

    private void Report(int label)
    {
        if (label != _reported)
        {
            _reported = label;
            _sink.Raise(EventType.Hand, _labels[label], ((_framesBehind + 1) * HandFeatures.SamplesPerFrame) - 1, _decoder.Confidence, 0);
        }
    }
}
