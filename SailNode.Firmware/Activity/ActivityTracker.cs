namespace SailNode.Firmware.Activity;

/// <summary>Turns windows into states. A waist node runs it on its own windows, and the hub on those of waist and foot fused.</summary>
public sealed class ActivityTracker
{
    private readonly ActivityReporter _reporter;
    private readonly GaitTracker _gaits;
    private readonly PostureTracker _postures;

    public ActivityTracker(ActivityReporter reporter)
    {
        _reporter = reporter;
        _gaits = new GaitTracker(reporter.Current);
        _postures = new PostureTracker(reporter);
    }

    /// <summary>The steady state reported last.</summary>
    public ActivityState Current => _reporter.Current;

    internal bool IsStandingStill => Current == ActivityState.Standing && _postures.Moving == 0;

    public void Add(ActivityWindow window)
    {
        _reporter.Tick();
        bool hasChanged = _gaits.TryAdvance(window);
        if (_gaits.Gait != ActivityState.None)
        {
            if (hasChanged)
            {
                _reporter.MoveTo(_gaits.Gait, _postures.Moving, _gaits.ChangedAgo, _gaits.Confidence);
            }

            if (window.Cyclic > 0)
            {
                _postures.Settle(window);
            }

            return;
        }

        if (hasChanged)
        {
            _postures.Resume(Current, _gaits.ChangedAgo + 1);
            _reporter.MoveTo(ActivityState.Standing, _gaits.ChangedAgo, _gaits.ChangedAgo, _gaits.Confidence);
        }

        _postures.Advance(window, _gaits.MayBegin);
    }
}
