using SailNode.Dsp;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Emulator.Fusion;

/// <summary>
/// The one sequence of states that users see, whether they come from the waist node or from the fusion. Changing over
/// between the two keeps the sequence possible. Times are on the waist node's clock.
/// </summary>
internal sealed class ActivityOutput(Action<RecognisedEvent> report) : IRecognitionSink
{
    /// <summary>A change-over that no new state has made known within this time is announced by repeating the current one.</summary>
    private const double AnnounceSeconds = 5;
    private const double LongestBackdating = 4;
    private const int ChangeOverConfidence = 50;

    private static readonly Label[] Labels = [.. ActivityNames.Labels.Select((name, code) => new Label(code, name))];

    private RecognisedEvent? _latest;
    private RecognisedEvent? _steady;

    /// <summary>Whether the fusion is the source.</summary>
    public bool IsFused { get; private set; }

    /// <summary>When the source last changed.</summary>
    public double Since { get; private set; } = double.NegativeInfinity;

    /// <summary>The time that raised events are dated back from, and the time at which they are reported.</summary>
    public (double Judged, double Now) Time { get; set; }

    private string From => IsFused ? ActivityNames.WaistAndFoot : ActivityNames.WaistAlone;

    /// <summary>A reporter whose states are shown while the fusion is the source.</summary>
    public ActivityReporter FusedReporter(ActivityState current) => new(Labels, new WhileFused(this), current);

    /// <summary>Shows one of the waist node's own events.</summary>
    public void Pass(RecognisedEvent own) => Show(own with { From = ActivityNames.WaistAlone });

    /// <summary>Shows an own event from before the current state, which only fills in the past.</summary>
    public void PassLate(RecognisedEvent own) => report(own with { From = ActivityNames.WaistAlone });

    /// <param name="isFused">The new source.</param>
    /// <param name="state">Its steady state.</param>
    /// <param name="since">When it was in that state.</param>
    public void ChangeOver(bool isFused, ActivityState state, double since)
    {
        (IsFused, Since) = (isFused, since);
        var shown = (ActivityState)(_steady?.Code ?? 0);
        if (state == ActivityState.None)
        {
            return;
        }

        // A transition whose end has not arrived yet must not be reported twice.
        if (_latest != _steady && _latest is not null)
        {
            bool leadsThere = _latest.Code == (int)ActivityStates.Between(shown, state);
            if (!leadsThere)
            {
                Raise(EventType.Activity, Labels[(int)ActivityState.None], 0, ChangeOverConfidence, 0);
            }

            shown = ActivityState.None;
        }

        new ActivityReporter(Labels, this, shown).MoveTo(state, 0, 0, ChangeOverConfidence);
    }

    public void AnnounceSource()
    {
        if (_steady is not null && _latest == _steady && _steady.From != From && Time.Judged - Since >= AnnounceSeconds)
        {
            // Dated back as far as a state can be, so that it stands in the way of none that is still being decided.
            Show(_steady with { Start = Math.Max(_steady.Start, Time.Now - LongestBackdating), Time = Time.Now, From = From });
        }
    }

    /// <summary>The node has started again and knows nothing of what it reported before.</summary>
    public void Forget(double time)
    {
        (IsFused, Since, Time) = (false, double.NegativeInfinity, (time, time));
        if (_latest?.Time > time)
        {
            Raise(EventType.Activity, Labels[(int)ActivityState.None], ActivityWindow.Samples, ChangeOverConfidence, 0);
        }
    }

    public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
    {
        double earliest = Math.Max(Time.Now - LongestBackdating, _latest?.Start <= Time.Now ? _latest.Start : double.NegativeInfinity);
        double start = Math.Max(Time.Judged - ((double)samplesAgo / Units.SamplesPerSecond), earliest);
        Show(new RecognisedEvent(type, ActivityNames.Labels[label.Code], label.Code, start, Time.Now, confidence / 100.0) { From = From });
    }

    public void Summarise(ModelKind kind, byte[] summary, int length)
    {
    }

    private void Show(RecognisedEvent recognised)
    {
        _latest = recognised;
        _steady = ActivityStates.IsTransition((ActivityState)recognised.Code) ? _steady : recognised;
        report(recognised);
    }

    private sealed class WhileFused(ActivityOutput output) : IRecognitionSink
    {
        public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
        {
            if (output.IsFused)
            {
                output.Raise(type, label, samplesAgo, confidence, count);
            }
        }

        public void Summarise(ModelKind kind, byte[] summary, int length)
        {
        }
    }
}
