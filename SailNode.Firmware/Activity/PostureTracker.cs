using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Follows the posture between gaits. When a movement has come to rest, the trunk's tilt says whether the wearer lies, and
/// the change of height whether they sat down or stood up. Neither needs the previous posture to have been right.
/// </summary>
internal sealed class PostureTracker
{
    /// <summary>In degrees from upright.</summary>
    private const int LyingTilt = 68, RisenTilt = 55, ReclinedTilt = 25;

    /// <summary>In cm: what counts as sitting down or standing up, what overrules the posture believed, and a rise from lying onto the feet.</summary>
    private const int Step = 14, ClearStep = 20, RiseToFeet = 35;

    /// <summary>The most cm that leaning back or straightening up adds to the evidence of height.</summary>
    private const int LeanWeight = 8;

    /// <summary>In windows: the calm that ends a movement, and the lengths from which half of it does, and none is needed.</summary>
    private const int Rest = 4, LongMovement = 14, LongestMovement = 30;

    /// <summary>In windows: how long to wait, once the trunk has come up from lying, for signs that the wearer is on their feet.</summary>
    private const int TimeToSitUp = 11;

    /// <summary>Log-odds of cyclic above which a movement is taken for shuffling feet.</summary>
    private const int Shuffling = -15 * Network.OneNat / 4;

    /// <summary>In windows: nobody stands this long without stirring, or for <see cref="LongestLean"/> at <see cref="ReclinedTilt"/>.</summary>
    private const int LongestStand = 600, LongestLean = 60;
    private const int Assumed = 50;

    private readonly ActivityReporter _reporter;
    private int _moving;
    private int _calm;
    private int _risen;
    private int _height, _tilt;
    private bool _hasBase;

    /// <summary>False if the node has been on the move since it was switched on, so that its height counts for half.</summary>
    private bool _wasResting;
    private ActivityState _gaitBefore;

    public PostureTracker(ActivityReporter reporter) => _reporter = reporter;

    /// <summary>For how many windows a movement has gone on; 0 at rest.</summary>
    public int Moving => _moving;

    /// <summary>Notes where the waist is while the wearer walks or rests, as the base for the next movement.</summary>
    public void Settle(ActivityWindow window)
    {
        _height = window.Height;
        _tilt = window.Tilt == ActivityWindow.Reseated ? 0 : window.Tilt;
        _hasBase = true;
        _wasResting = _reporter.Current != ActivityState.None;
        _moving = _risen = 0;
        _gaitBefore = ActivityState.None;
    }

    /// <summary>A gait ended this many windows ago, and what followed may be a change of posture.</summary>
    public void Resume(ActivityState gait, int ago)
    {
        _gaitBefore = gait;
        _moving = ago;
        _calm = 0;
    }

    public void Advance(ActivityWindow window, bool mayWalk)
    {
        if (window.Tilt == ActivityWindow.Reseated)
        {
            if (_reporter.Current != ActivityState.None)
            {
                _reporter.Correct(ActivityState.Standing, 2, Assumed);
            }

            Settle(window);
            return;
        }

        if (!_hasBase)
        {
            Settle(window);
        }

        _calm = window.Calm > 0 ? IntMath.Min(_calm + 1, LongestStand) : 0;
        _risen = _reporter.Current == ActivityState.Lying && window.Tilt < RisenTilt ? _risen + 1 : 0;
        _moving += _moving > 0 || _calm == 0 ? 1 : 0;
        if (_calm > 2 || (_moving > Rest && !mayWalk))
        {
            AssumeStanding();
        }

        if (_moving == 0)
        {
            Rests(window);
        }
        else if (_risen > 0 ? _risen >= TimeToSitUp : HasEnded(mayWalk))
        {
            Conclude(window, mayWalk);
            Settle(window);
        }
    }

    private static int ConfidenceOf(int evidence, int threshold) => IntMath.Min(60 + (2 * (IntMath.Abs(evidence) - threshold)), 99);

    private bool HasEnded(bool mayWalk) => _calm >= (_moving < LongMovement ? Rest : Rest / 2) || (_moving >= LongestMovement && !mayWalk);

    // These catch what was too slow or too slight to be seen as a movement.
    private void Rests(ActivityWindow window)
    {
        ActivityState posture = _reporter.Current;
        if (posture == ActivityState.Lying ? _risen > 0 : window.Tilt > LyingTilt)
        {
            _moving = 1;
            _calm = 0;
            return;
        }

        if (posture == ActivityState.Standing && _calm >= (window.Tilt > ReclinedTilt ? LongestLean : LongestStand))
        {
            _reporter.MoveTo(ActivityState.Sitting, 1, 0, Assumed);
        }

        Settle(window);
    }

    private void Conclude(ActivityWindow window, bool mayWalk)
    {
        int rise = window.RiseSince(_height) / (_wasResting ? 1 : 2);
        AssumeStanding();
        if (_reporter.Current != ActivityState.Lying)
        {
            if (window.Tilt > LyingTilt)
            {
                Report(ActivityState.Lying, ConfidenceOf(window.Tilt, LyingTilt));
            }
            else
            {
                ConcludeUpright(rise + IntMath.Clamp((_tilt - window.Tilt) / 2, -LeanWeight, LeanWeight));
            }
        }
        else if (window.Tilt < RisenTilt)
        {
            Report(mayWalk || rise >= RiseToFeet || (_calm == 0 && window.Cyclic > Shuffling) ? ActivityState.Standing : ActivityState.Sitting, 70);
        }
    }

    private void ConcludeUpright(int rise)
    {
        // Whoever has just walked cannot get up, and coming to a stop on stairs upsets the height.
        if (ActivityStates.IsStairs(_gaitBefore) || (_gaitBefore != ActivityState.None && rise > 0))
        {
            return;
        }

        ActivityState after = rise > 0 ? ActivityState.Standing : ActivityState.Sitting;
        int confidence = ConfidenceOf(rise, Step);
        if (IntMath.Abs(rise) >= ClearStep)
        {
            _reporter.Correct(rise > 0 ? ActivityState.Sitting : ActivityState.Standing, _moving + 1, confidence);
        }

        if (IntMath.Abs(rise) >= Step)
        {
            Report(after, confidence);
        }
    }

    private void AssumeStanding()
    {
        if (_reporter.Current == ActivityState.None)
        {
            _reporter.MoveTo(ActivityState.Standing, LongMovement, LongMovement, Assumed);
        }
    }

    private void Report(ActivityState posture, int confidence) => _reporter.MoveTo(posture, _moving, _calm, confidence);
}
