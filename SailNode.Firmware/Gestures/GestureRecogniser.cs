using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Gestures;

/// <summary>Turns samples into commands: frames, spotter, HMM scorer, checker, context.</summary>
public sealed class GestureRecogniser : IRecogniser
{
    public const int MaxGestures = 16;

    private const int MaxSamplesAgo = 390;
    private const int LongAgo = MotionHistory.LevelFrames;

    // A movement that starts this soon after lost samples may be the end of something else.
    private const int TrustFrames = 30;

    private readonly FrameAverager _frames = new(MotionHistory.SamplesPerFrame);
    private readonly MotionHistory _history;
    private readonly GestureSearch _search;
    private readonly CandidateChecker _checker;
    private readonly CommandContext _context;
    private readonly Label[] _labels;
    private readonly IRecognitionSink _sink;
    private int _lastCommand = LongAgo;
    private int _lastInterruption = LongAgo;

    /// <exception cref="ModelException">The model cannot be used.</exception>
    public GestureRecogniser(ModelReader model, RecognitionContext context)
    {
        _labels = model.Labels;
        _sink = context.Sink;
        ModelReader.Require(_labels.Length >= 1 && _labels.Length <= MaxGestures);
        _history = new MotionHistory(model.ReadByte(0, 1) == 1);
        _search = new GestureSearch(ReadSpotter(model), ReadScorer(model));
        _checker = new CandidateChecker(NetworkReader.Read(model, ShapeFeatures.Inputs, _labels.Length + 1));
        var costs = new byte[model.ReadByte(0, 1) * _labels.Length * _labels.Length];
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = (byte)model.ReadByte(0, CommandContext.MaxCost);
        }

        _context = new CommandContext(_labels.Length, costs);
    }

    public bool IsAwake => _search.IsAwake;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (!_frames.TryAdd(ax, ay, az, gx, gy, gz))
        {
            return;
        }

        _history.Add(_frames.Frame);
        _lastCommand += _lastCommand < LongAgo ? 1 : 0;
        _lastInterruption += _lastInterruption < LongAgo ? 1 : 0;
        if (_search.TryFind(_history))
        {
            Consider(_search.Candidate);
        }
    }

    public void Interrupt()
    {
        _lastInterruption = 0;
        _history.ForgetGravity();
        _search.Restart();
    }

    private static Spotter ReadSpotter(ModelReader model)
    {
        int stillLevel = model.ReadInt16(0, short.MaxValue);
        return new Spotter(NetworkReader.Read(model, FrameFeatures.SpotterInputs, 2), stillLevel);
    }

    private static GestureScorer ReadScorer(ModelReader model)
    {
        var states = new byte[model.Labels.Length];
        int outputs = 1;
        for (int gesture = 0; gesture < states.Length; gesture++)
        {
            outputs += states[gesture] = (byte)model.ReadByte(1, GestureScorer.MaxStates);
        }

        return new GestureScorer(NetworkReader.Read(model, FrameFeatures.ScorerInputs, outputs), states);
    }

    private void Consider(Candidate candidate)
    {
        if (candidate.Oldest + TrustFrames > _lastInterruption || !_checker.IsCommand(_history, candidate, _lastCommand))
        {
            return;
        }

        Label command = _labels[_context.Choose(_checker.Evidence)];
        _sink.Raise(EventType.Command, command, IntMath.Min(candidate.Oldest * MotionHistory.SamplesPerFrame, MaxSamplesAgo), _context.Confidence, 0);
        _lastCommand = candidate.Newest;
        _search.Restart();
    }
}
