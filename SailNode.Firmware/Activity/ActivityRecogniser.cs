using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Activity;

/// <summary>Daily activity. Every node sums up each half second for the hub, and any but a foot node also reports states by itself.</summary>
internal sealed class ActivityRecogniser : IRecogniser
{
    private readonly IRecognitionSink _sink;
    private readonly MotionFrames _frames;
    private readonly WindowJudge _judge;
    private readonly Trunk? _trunk;
    private readonly ActivityWindow _window = new();
    private readonly byte[] _summary = new byte[ActivityWindow.SummaryBytes];

    public ActivityRecogniser(ModelReader model, RecognitionContext context)
    {
        bool isFoot = context.Role == NodeRole.Foot;
        ModelReader.Require(model.Labels.Length == ActivityStates.Count);
        _sink = context.Sink;
        _frames = new MotionFrames(context.UseAttitude());
        _judge = new WindowJudge(model, isFoot);
        _trunk = isFoot ? null : new Trunk(new ActivityReporter(model.Labels, _sink, ActivityState.None));
    }

    public bool IsAwake => _judge.IsAwake;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_frames.TryAdd(ax, ay, az, gx, gy, gz))
        {
            AddFrame();
        }
    }

    public void Interrupt() => _trunk?.Height.Interrupt();

    private void AddFrame()
    {
        _judge.Add(_frames, _window);
        _trunk?.Height.Add(_frames);
        if (_frames.EndsWindow)
        {
            _trunk?.EndWindow(_window, _frames.Up, _judge.Movement);
            _window.Write(_summary);
            _sink.Summarise(ModelKind.Activity, _summary, _summary.Length);
            _window.Number = (_window.Number + 1) & 0xFF;
        }
    }

    /// <summary>What only a node on the trunk can know.</summary>
    private sealed class Trunk
    {
        private readonly UprightFinder _upright = new();
        private readonly ActivityTracker _tracker;

        public Trunk(ActivityReporter reporter) => _tracker = new ActivityTracker(reporter);

        public HeightGauge Height { get; } = new();

        public void EndWindow(ActivityWindow window, Vector up, CoarseFeatures movement)
        {
            Height.EndWindow(window, movement);
            window.Height = Height.Centimetres;
            _upright.Measure(window, up, _tracker.IsStandingStill);
            _tracker.Add(window);
            window.State = _tracker.Current;
        }
    }
}
