namespace SailNode.Firmware.Gestures;

/// <summary>Finds candidates: the spotter wakes the scorer, which catches up from the history and sleeps when idle.</summary>
public sealed class GestureSearch
{
    // How many frames the scorer goes back on waking; it skips those that were still.
    private const int MinBacklog = 4;
    private const int MaxBacklog = 8;
    private const int StillShare = 6;

    // One extra frame in eight bounds the worst second at 23 frames, however often the scorer wakes.
    private const int CatchUpEvery = 8;

    // Many gestures open like other movement, so the scorer stays this long with a hand that keeps moving.
    private const int PatienceFrames = 14;

    private readonly Spotter _spotter;
    private readonly GestureScorer _scorer;
    private int _behind;
    private int _patience;
    private int _wakingLevel;

    public GestureSearch(Spotter spotter, GestureScorer scorer)
    {
        _spotter = spotter;
        _scorer = scorer;
    }

    public bool IsAwake { get; private set; }

    public Candidate Candidate => _scorer.Candidate;

    /// <summary>Takes the history's new frame; true when a <see cref="Candidate"/> has just been found.</summary>
    public bool TryFind(MotionHistory history)
    {
        _behind++;
        if (!IsAwake && !TryWake(history))
        {
            return false;
        }

        bool isFound = _scorer.TryStep(history, --_behind);
        if (!isFound && _behind > 0 && history.Now % CatchUpEvery == 0)
        {
            isFound = _scorer.TryStep(history, --_behind);
        }

        _patience -= _patience > 0 ? 1 : 0;
        IsAwake = !_scorer.IsIdle || (_patience > 0 && history.MeanLevel(0, MinBacklog) * 2 > _wakingLevel);
        return isFound;
    }

    /// <summary>Forgets everything up to now, so that no part of it can become a candidate.</summary>
    public void Restart()
    {
        IsAwake = false;
        _behind = 0;
    }

    private bool TryWake(MotionHistory history)
    {
        _behind = _behind < MaxBacklog ? _behind : MaxBacklog;
        if (!_spotter.IsStarting(history))
        {
            return false;
        }

        int level = _wakingLevel = history.MeanLevel(0, MinBacklog);
        _patience = PatienceFrames;
        while (_behind > MinBacklog && history.MeanLevel(_behind - 2, _behind - 1) * StillShare < level)
        {
            _behind--;
        }

        _scorer.Reset();
        return true;
    }
}
