using System;
using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Reference;

/// <summary>
/// The gesture method of Zhu and Sheng, as the baseline for accuracy and cost. A network with a duration threshold
/// cuts out segments; within one, every HMM scores a sliding window of 1 s of k-means symbols; the majority wins.
/// </summary>
public sealed class PaperRecogniser : IRecogniser
{
    private const int StepsToSwitch = 3;
    private const int MaxSamplesAgo = 390;

    private readonly PaperFilter _filter = new();
    private readonly byte[] _window = new byte[Units.SamplesPerSecond];
    private readonly Network _spotter;
    private readonly short[] _centres;
    private readonly DiscreteHmm[] _gestures;
    private readonly int[] _votes;
    private readonly Label[] _labels;
    private readonly IRecognitionSink _sink;
    private int _contrarySteps;
    private int _segmentSamples;
    private int _windows;

    /// <exception cref="ModelException">The model cannot be used.</exception>
    public PaperRecogniser(ModelReader model, RecognitionContext context)
    {
        _labels = model.Labels;
        _sink = context.Sink;
        ModelReader.Require(_labels.Length > 0);
        _spotter = NetworkReader.Read(model, PaperFilter.SpotterInputs, 2);
        _centres = model.ReadInt16s(DiscreteHmm.Symbols * PaperFilter.Axes, -4096, 4096);
        _votes = new int[_labels.Length];
        _gestures = new DiscreteHmm[_labels.Length];
        for (int gesture = 0; gesture < _gestures.Length; gesture++)
        {
            _gestures[gesture] = new DiscreteHmm(model);
        }
    }

    public bool IsAwake { get; private set; }

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        bool endsStep = _filter.TryAdd(ax, ay, az, gx, gy, gz, _spotter.Input);
        Array.Copy(_window, 1, _window, 0, _window.Length - 1);
        _window[_window.Length - 1] = NearestCentre(_filter.Vector);
        if (endsStep)
        {
            Step(_spotter.Run() > 0);
        }
    }

    public void Interrupt()
    {
        IsAwake = false;
        _contrarySteps = 0;
    }

    private void Step(bool isGesture)
    {
        _contrarySteps = isGesture == IsAwake ? 0 : _contrarySteps + 1;
        _segmentSamples = IntMath.Min(_segmentSamples + PaperFilter.StepSamples, MaxSamplesAgo);

        // A segment shorter than the window gets its one vote as it ends.
        if (IsAwake && (isGesture ? _segmentSamples >= _window.Length : _windows == 0))
        {
            Vote();
        }

        if (_contrarySteps < StepsToSwitch)
        {
            return;
        }

        if (IsAwake)
        {
            Decide();
        }

        IsAwake = !IsAwake;
        _segmentSamples = _contrarySteps * PaperFilter.StepSamples;
        _contrarySteps = 0;
        _windows = 0;
        Array.Clear(_votes, 0, _votes.Length);
    }

    private void Vote()
    {
        int winner = 0, best = int.MinValue;
        for (int gesture = 0; gesture < _gestures.Length; gesture++)
        {
            int score = _gestures[gesture].Score(_window, IntMath.Max(0, _window.Length - _segmentSamples));
            if (score > best)
            {
                best = score;
                winner = gesture;
            }
        }

        _votes[winner]++;
        _windows++;
    }

    private void Decide()
    {
        int winner = 0;
        for (int gesture = 1; gesture < _votes.Length; gesture++)
        {
            winner = _votes[gesture] > _votes[winner] ? gesture : winner;
        }

        _sink.Raise(EventType.Command, _labels[winner], _segmentSamples, 100 * _votes[winner] / _windows, 0);
    }

    private byte NearestCentre(int[] vector)
    {
        int nearest = 0, least = int.MaxValue;
        for (int symbol = 0, at = 0; symbol < DiscreteHmm.Symbols; symbol++)
        {
            int distance = 0;
            foreach (int value in vector)
            {
                int difference = value - _centres[at++];
                distance += difference * difference;
            }

            if (distance < least)
            {
                least = distance;
                nearest = symbol;
            }
        }

        return (byte)nearest;
    }
}
