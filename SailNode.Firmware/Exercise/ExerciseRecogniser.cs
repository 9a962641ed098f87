using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Exercise;

/// <summary>Reports which exercise is being done and how often it has been repeated. It sleeps through rest.</summary>
public sealed class ExerciseRecogniser : IRecogniser
{
    public const int MaxMotions = 16;
    public const int MaxStates = 6;

    /// <summary>A motion is reported once it has led for this many frames.</summary>
    private const int LeadFrames = 21;

    private readonly ExerciseFeatures _features = new();
    private readonly IRecognitionSink _sink;
    private readonly ExerciseScorer _scorer;
    private readonly RepetitionCounter _counter;
    private readonly AttitudeFilter _attitude;
    private readonly bool _usesGyro;
    private MotionRing? _reported;
    private int _leadFrames;
    private int _framesSinceReport;

    internal ExerciseRecogniser(ModelReader model, RecognitionContext context)
    {
        _sink = context.Sink;
        _usesGyro = model.ReadByte(0, 1) == 1;
        _scorer = new ExerciseScorer(model);
        _counter = new RepetitionCounter(_sink, _scorer.None.Label);

        // A model trained without a gyroscope must see the same kind of attitude on a node that has one.
        _attitude = _usesGyro ? context.UseAttitude() : new AttitudeFilter();
    }

    public bool IsAwake { get; private set; }

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (!_usesGyro)
        {
            _attitude.Add(ax, ay, az, gx = 0, gy = 0, gz = 0);
        }

        if (!_features.TryAdd(ax, ay, az, gx, gy, gz, _attitude))
        {
            return;
        }

        _framesSinceReport = IntMath.Min(_framesSinceReport + 1, MotionRing.MaxAge);
        if (!_features.IsResting)
        {
            IsAwake = true;
            Score();
        }
        else if (IsAwake || (_reported == null && _framesSinceReport >= ExerciseFeatures.RestFrames))
        {
            IsAwake = false;
            Interrupt();
            Report(_scorer.None, ExerciseFeatures.RestFrames, 100);
        }
    }

    /// <summary>The reported state and its count stand; only the evidence for a change is dropped.</summary>
    public void Interrupt()
    {
        _scorer.Restart();
        _leadFrames = 0;
    }

    private void Score()
    {
        MotionRing before = _scorer.Best;
        _features.WriteTo(_scorer.Input, _attitude);
        _scorer.Advance();
        MotionRing best = _scorer.Best;
        _leadFrames = best == before ? IntMath.Min(_leadFrames + 1, LeadFrames) : 0;
        if (_leadFrames == LeadFrames)
        {
            Report(best, best.Age, _scorer.Confidence);
        }

        if (best == _reported && best.IsCyclic)
        {
            _counter.Follow(_scorer.Repetitions, _scorer.Confidence);
        }
    }

    private void Report(MotionRing motion, int framesAgo, int confidence)
    {
        if (motion == _reported)
        {
            return;
        }

        _counter.Flush();
        _counter.Restart(motion.Label, motion.IsCyclic ? _scorer.Repetitions : 0);

        // A state may not begin before the one that it ends.
        framesAgo = IntMath.Min(framesAgo, _framesSinceReport - 1);
        _sink.Raise(EventType.Exercise, motion.Label, framesAgo * ExerciseFeatures.SamplesPerFrame, confidence, 0);
        _reported = motion;
        _framesSinceReport = framesAgo;
    }
}
