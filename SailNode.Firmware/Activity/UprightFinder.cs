using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Learns which way is up when the wearer stands. The first pose counts as standing, but only on trial, because a node is
/// switched on in the hand or on a table and clipped on afterwards. Walking always has the last word.
/// </summary>
internal sealed class UprightFinder
{
    /// <summary>In degrees: no wearer stands or walks <see cref="Far"/> from upright, and a walker's trunk stays <see cref="Near"/> its mean.</summary>
    private const int Far = 45, Near = 25;

    /// <summary>In calm windows: a pose held this long is a posture, and one held only briefly is likely a pause of the hand.</summary>
    private const int Trial = 24, Brief = 5;

    /// <summary>In cyclic windows. A few prove little, since a node in the hand is shaken too.</summary>
    private const int StepsToFollow = 6, StepsToOverrule = 10, StepsToTrust = 12;

    /// <summary>In cm: more than a wearer gains without getting up.</summary>
    private const int ClearRise = 25;

    /// <summary>Degrees of tilt plus cm of drop: lying down exceeds this, and the way from the hand to the belt does not.</summary>
    private const int LyingDown = 135;

    private readonly Vector _upright = new();
    private readonly Vector _walkingUp = new();
    private int _calmWindows, _cyclicWindows;
    private int _held = -1;
    private int _heldHeight;
    private int _steps;
    private bool _wasFar;

    /// <summary>Sets the window's tilt.</summary>
    /// <param name="window">Has the coarse network's answer and the height.</param>
    /// <param name="up">Up in the node's axes.</param>
    /// <param name="isStanding">Whether the wearer is believed to stand, with no change of posture under way.</param>
    public void Measure(ActivityWindow window, Vector up, bool isStanding)
    {
        if (_held < 0)
        {
            Reseat(window, up);
        }

        _calmWindows = window.Calm > 0 ? IntMath.Min(_calmWindows + 1, Trial) : 0;
        window.Tilt = up.DegreesFrom(_upright);
        if (window.Cyclic > 0)
        {
            LearnFromSteps(window, up);
            return;
        }

        _cyclicWindows = 0;
        if (_steps < StepsToTrust && _calmWindows >= 2)
        {
            LearnFromPose(window, up, isStanding);
        }
    }

    private void LearnFromSteps(ActivityWindow window, Vector up)
    {
        if (_cyclicWindows == 0 || up.DegreesFrom(_walkingUp) > Near)
        {
            _cyclicWindows = 0;
            _walkingUp.Set(up);
        }

        _walkingUp.Approach(up, 2);
        _cyclicWindows = IntMath.Min(_cyclicWindows + 1, StepsToOverrule);
        if (_cyclicWindows < StepsToFollow)
        {
            return;
        }

        if (_walkingUp.DegreesFrom(_upright) < Far)
        {
            _upright.Approach(up, _steps == 0 ? 1 : 4);
            _steps = IntMath.Min(_steps + 1, StepsToTrust);
            _held = IntMath.Min(_held + 2, Trial);
            _heldHeight = window.Height;
        }
        else if (_cyclicWindows == StepsToOverrule || _held < Trial)
        {
            Reseat(window, _walkingUp);
        }
    }

    private void LearnFromPose(ActivityWindow window, Vector up, bool isStanding)
    {
        if (WasClippedOn(window))
        {
            Reseat(window, up);
            return;
        }

        _held = window.Tilt < Far ? IntMath.Min(_held + 1, Trial) : Trial;
        _heldHeight = window.Height;
        _wasFar = window.Tilt >= Far;
        if (isStanding && window.Tilt < Far)
        {
            _upright.Approach(up, 3);
        }
    }

    private bool WasClippedOn(ActivityWindow window)
    {
        int rise = window.RiseSince(_heldHeight);
        if (_held >= Trial)
        {
            return window.Tilt >= Far && rise > ClearRise && !_wasFar;
        }

        return window.Tilt - rise < LyingDown && window.Tilt >= (_held < Brief && rise < ClearRise ? Near : Far);
    }

    private void Reseat(ActivityWindow window, Vector up)
    {
        _upright.Set(up);
        _held = 0;
        _wasFar = false;
        _heldHeight = window.Height;
        window.Tilt = ActivityWindow.Reseated;
    }
}
