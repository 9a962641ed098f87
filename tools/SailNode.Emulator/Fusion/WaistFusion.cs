using SailNode.Dsp;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Activity;

namespace SailNode.Emulator.Fusion;

/// <summary>
/// Fuses one waist node's windows with a foot's and runs the node's own tracker on the result. While no foot is heard, or
/// the waist's summaries fail, the events that the waist node worked out by itself are shown instead.
/// </summary>
internal sealed class WaistFusion(IReadOnlyCollection<WindowStream> feet, Action<RecognisedEvent> report)
{
    /// <summary>How long a window waits for the foot's, on the waist's clock or, if that has stopped, the receiver's.</summary>
    private const double PatienceSeconds = 1;

    /// <summary>A node that has sent no summary for this long is silent.</summary>
    private const double SilenceSeconds = 2.5;

    /// <summary>An own event from this long before the fusion took over cannot repeat anything that the fusion said.</summary>
    private const double HistorySeconds = 5;

    /// <summary>The most that a foot takes from the log-odds of cyclic. One left on a shelf cannot overrule a waist that is sure.</summary>
    private const int FootVeto = 3 * Network.OneNat;

    private readonly WindowStream _waist = new();
    private readonly ActivityOutput _output = new(report);
    private ActivityTracker? _tracker;
    private (ActivityState State, double Time) _own = (ActivityState.None, double.NegativeInfinity);
    private double _footHeard = double.NegativeInfinity;

    public void Add(ActivityWindow window, double time, double arrival)
    {
        if (!_waist.Continues(time))
        {
            StartAgain(window, time);
        }

        _waist.Add(window, time, arrival);
        NoteOwn(window.State, time);
    }

    public void Take(RecognisedEvent own)
    {
        if (_output.IsFused && own.Time - _waist.Time > SilenceSeconds)
        {
            CarryOnAlone(own.Start);
        }

        NoteOwn((ActivityState)own.Code, own.Time);
        if (own.Time < _output.Since - HistorySeconds)
        {
            _output.PassLate(own);
        }
        else if (!_output.IsFused && own.Time > _output.Since)
        {
            _output.Pass(own);
        }
    }

    public void Advance(double now)
    {
        while (_waist.Windows is [var (time, window), ..] && !AwaitsFoot(time, now))
        {
            _waist.Windows.RemoveAt(0);
            double heard = feet.Select(foot => foot.LastArrival).Append(_waist.LastArrival).Max();
            _output.Time = (time, Math.Clamp(_waist.Clock.ToNode(heard), _waist.Time, _waist.Time + PatienceSeconds));
            Judge(window, time);
        }

        if (_output.IsFused && now - _waist.LastArrival > SilenceSeconds && _own.Time > _waist.Time)
        {
            CarryOnAlone(_own.Time);
        }
    }

    // As in the published rules, the waist alone says whether the wearer is stationary, and a gait needs both to be cyclic.
    private static ActivityWindow Fuse(ActivityWindow waist, ActivityWindow foot)
    {
        int cyclic = Math.Clamp(waist.Cyclic + Math.Max(foot.Cyclic, -FootVeto), -ActivityWindow.Certain, ActivityWindow.Certain);
        var fused = new ActivityWindow { Calm = waist.Calm, Cyclic = cyclic, Tilt = waist.Tilt, Height = waist.Height };
        for (int gait = 0; gait < ActivityStates.Gaits; gait++)
        {
            // A foot swings alike in a jog and a brisk walk, whereas the waist's bounce is plain, so on running the waist votes twice.
            fused.Misfits[gait] = waist.Misfits[gait] + (ActivityState.Walking + gait == ActivityState.Running ? waist : foot).Misfits[gait];
        }

        return fused;
    }

    private bool AwaitsFoot(double time, double now)
    {
        double sent = _waist.Clock.ToReceiver(time);
        return _waist.Time - time < 0.9 * PatienceSeconds && now - _waist.LastArrival < PatienceSeconds && feet.Any(foot =>
            foot.Clock.ToNode(sent) - foot.Time is > WindowStream.WindowSeconds / 2 and < SilenceSeconds);
    }

    private void Judge(ActivityWindow waist, double time)
    {
        double sent = _waist.Clock.ToReceiver(time);
        ActivityWindow? foot = feet.Select(stream => stream.Near(sent)).FirstOrDefault(window => window is not null);
        _footHeard = foot is null ? _footHeard : time;
        if (foot is not null && !_output.IsFused && time >= _own.Time - PatienceSeconds)
        {
            _output.ChangeOver(true, _tracker!.Current, time);
        }

        _tracker!.Add(foot is null ? waist : Fuse(waist, foot));
        if (_output.IsFused && time - _footHeard > SilenceSeconds)
        {
            CarryOnAlone(_output.Time.Now);
        }

        _output.AnnounceSource();
    }

    private void NoteOwn(ActivityState state, double time)
    {
        if (time >= _own.Time && !ActivityStates.IsTransition(state))
        {
            _own = (state, time);
        }
    }

    private void CarryOnAlone(double time)
    {
        _output.Time = (time, time);
        _output.ChangeOver(false, _own.State, _own.Time);
    }

    // After an outage or a restart, the waist node knows best what has happened meanwhile.
    private void StartAgain(ActivityWindow window, double time)
    {
        Advance(double.PositiveInfinity);
        bool hasRestarted = time < _waist.Time;
        if (hasRestarted || time >= _own.Time)
        {
            _own = (window.State, time);
        }

        if (hasRestarted)
        {
            _output.Forget(time);
        }
        else if (_output.IsFused)
        {
            CarryOnAlone(time);
        }

        _footHeard = double.NegativeInfinity;
        _tracker = new ActivityTracker(_output.FusedReporter(window.State));
    }
}
