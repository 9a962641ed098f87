using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Falls;

/// <summary>Warns as a fall begins, confirms it from the landing, and reports a wearer who stays down.</summary>
/// <remarks>The confirmation does not wait for a warning: a slow slide gives none.</remarks>
internal sealed class FallRecogniser : IRecogniser
{
    private const int FramesBetweenWarnings = 20;
    private const int FramesBetweenFalls = 5 * WaistMotion.FramesPerSecond;

    /// <summary>A verdict this low hardly ever becomes a warning in the next frame, which is therefore skipped.</summary>
    private const int RemoteVerdict = -GaussianSvm.One;

    /// <summary>About how long a fall takes from the loss of balance to the floor.</summary>
    private const int FallingFrames = 15;

    /// <summary>The direction is read this long before the impact, since people roll as they land.</summary>
    private const int ToppledFrames = 4;

    private readonly Label _falling = new(0, "falling");
    private readonly Label _stillLying = new(0, "still-lying");
    private readonly Label[] _directions =
    {
        new((int)FallDirection.Unknown, "fall"),
        new((int)FallDirection.Forward, "fall-forward"),
        new((int)FallDirection.Backward, "fall-backward"),
        new((int)FallDirection.Left, "fall-left"),
        new((int)FallDirection.Right, "fall-right"),
    };

    private readonly IRecognitionSink _sink;
    private readonly FallSenses _senses;
    private readonly WaistMotion _motion;
    private readonly FrameAverager _averager;
    private readonly FallPredictor _predictor;
    private readonly Landing _landing;
    private readonly LinearSvm _confirmer;
    private readonly LyingWatch _watch;
    private readonly int[] _measures = new int[Landing.Measures];
    private int _warningPause, _fallPause;

    public FallRecogniser(ModelReader model, RecognitionContext context)
    {
        _sink = context.Sink;
        _senses = new FallSenses(context.UseAttitude());
        _motion = _senses.Motion;
        _averager = _senses.Averager;
        _predictor = new FallPredictor(model, _senses.Onset);
        _landing = _senses.Landing;
        _confirmer = new LinearSvm(model, Landing.Measures);
        _watch = new LyingWatch(_motion, _senses.Axes);
    }

    public bool IsAwake => _motion.IsSuspect;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_averager.TryAdd(ax, ay, az, gx, gy, gz))
        {
            Warn(_senses.Advance());
            Confirm();
        }
    }

    /// <summary>A jump in the samples must not fire a warning. A landing still counts: a missed fall costs more.</summary>
    public void Interrupt()
    {
        _motion.ForgetSpeeds();
        _warningPause = IntMath.Max(_warningPause, HmmBank.Window);
    }

    /// <summary>50 on the boundary, and 100 from twice the margin on.</summary>
    private static int ConfidenceOf(int verdict) => IntMath.Min(100, 50 + (verdict * 25 / GaussianSvm.One));

    private void Warn(bool isSuspect)
    {
        if (_warningPause > 0)
        {
            _warningPause--;
        }
        else if (isSuspect)
        {
            int verdict = _predictor.Judge(_motion.Now);
            if (verdict > 0)
            {
                _warningPause = FramesBetweenWarnings;
                _sink.Raise(EventType.FallWarning, _falling, SamplesIn(HmmBank.Window), ConfidenceOf(verdict), 0);
            }
            else if (verdict < RemoteVerdict)
            {
                _warningPause = 1;
            }
        }
    }

    private void Confirm()
    {
        if (_watch.IsOverdue())
        {
            _sink.Raise(EventType.StillLying, _stillLying, 0, 100, 0);
        }

        if (_fallPause > 0)
        {
            _fallPause--;
        }
        else if (_landing.TryMeasure(_measures))
        {
            int verdict = _confirmer.Decide(_measures);
            if (verdict > 0)
            {
                _fallPause = FramesBetweenFalls;
                _watch.Start();
                FallDirection direction = _senses.Axes.DirectionAt(_motion.Now - Landing.Delay - ToppledFrames);
                _sink.Raise(EventType.Fall, _directions[(int)direction], SamplesIn(Landing.Delay + FallingFrames), ConfidenceOf(verdict), 0);
            }
        }
    }

    /// <summary>Nothing began before the node's first sample.</summary>
    private int SamplesIn(int frames) => IntMath.Min(frames, _motion.Age - 1) * FallSenses.SamplesPerFrame;
}
