using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Decides when a gait begins, changes and ends. Evidence for each change is summed from the window in which it first
/// appeared, so that a change needs a few steps to be believed and is then dated back to that window.
/// </summary>
internal sealed class GaitTracker
{
    /// <summary>In degrees: rhythm with the trunk this far from upright is not a gait.</summary>
    private const int SteepestTilt = 60;

    /// <summary>As long as a decision can wait, in windows, and still be dated back to its start.</summary>
    private const int WindowsToBegin = 5;

    /// <summary>In windows: the first and last steps are weak and show no rhythm, but belong to the gait.</summary>
    private const int FirstStep = 1, LastStep = 2;

    /// <summary>In log-odds: what one window can add towards a beginning, and what a beginning and an end need.</summary>
    private const int MostEvidence = 3 * Network.OneNat;
    private const int EvidenceToBegin = 8 * Network.OneNat;
    private const int EvidenceToEnd = 8 * Network.OneNat;

    /// <summary>In misfit: the lead that another gait needs, and what it loses with every window.</summary>
    private const int EvidenceToChange = 32, Reluctance = 1;
    private const int Sure = 90;

    private readonly int[] _leads = new int[ActivityStates.Gaits];
    private readonly int[] _leadWindows = new int[ActivityStates.Gaits];
    private int _evidence;
    private int _evidenceWindows;

    /// <param name="current">The steady state to go on from.</param>
    public GaitTracker(ActivityState current) => Gait = ActivityStates.IsGait(current) ? current : ActivityState.None;

    /// <summary>None between gaits.</summary>
    public ActivityState Gait { get; private set; }

    /// <summary>How many windows ago the latest change happened.</summary>
    public int ChangedAgo { get; private set; }

    public int Confidence { get; private set; }

    /// <summary>Whether the latest windows look like the first steps of a gait.</summary>
    public bool MayBegin => Gait == ActivityState.None && _evidence > 0;

    /// <returns>True if <see cref="Gait"/> has changed.</returns>
    public bool TryAdvance(ActivityWindow window)
    {
        bool isFlat = window.Tilt > SteepestTilt && window.Tilt != ActivityWindow.Reseated;
        int cyclic = isFlat ? -ActivityWindow.Certain : window.Cyclic;
        _evidence = IntMath.Max(0, _evidence + (Gait == ActivityState.None ? IntMath.Min(cyclic, MostEvidence) : -cyclic));
        _evidenceWindows = _evidence > 0 ? _evidenceWindows + 1 : 0;
        if (Gait == ActivityState.None)
        {
            return TryBegin(window, cyclic);
        }

        return _evidence >= EvidenceToEnd ? ChangeTo(ActivityState.None, _evidenceWindows - LastStep, Sure) : cyclic > 0 && TryChange(window.Misfits);
    }

    private bool TryBegin(ActivityWindow window, int cyclic)
    {
        if (_evidence == 0 || window.Calm > Network.OneNat)
        {
            Forget();
            return false;
        }

        int best = 0;
        for (int gait = 0; gait < _leads.Length; gait++)
        {
            _leads[gait] -= window.Misfits[gait];
            best = _leads[gait] > _leads[best] ? gait : best;
        }

        if (_evidenceWindows < WindowsToBegin || _evidence < EvidenceToBegin || cyclic <= 0)
        {
            return false;
        }

        int margin = int.MaxValue;
        for (int gait = 0; gait < _leads.Length; gait++)
        {
            margin = gait == best ? margin : IntMath.Min(margin, _leads[best] - _leads[gait]);
        }

        return ChangeTo(ActivityState.Walking + best, _evidenceWindows + FirstStep, IntMath.Min(50 + margin, 99));
    }

    private bool TryChange(int[] misfits)
    {
        int current = misfits[Gait - ActivityState.Walking], best = 0;
        for (int gait = 0; gait < _leads.Length; gait++)
        {
            _leads[gait] = IntMath.Max(0, _leads[gait] + current - misfits[gait] - Reluctance);
            _leadWindows[gait] = _leads[gait] > 0 ? _leadWindows[gait] + 1 : 0;
            best = misfits[gait] < misfits[best] ? gait : best;
        }

        // The way from one gait to another can look like a third, so the newcomer must last and still fit best.
        return _leads[best] >= EvidenceToChange && _leadWindows[best] >= WindowsToBegin
            && ChangeTo(ActivityState.Walking + best, _leadWindows[best], IntMath.Min(50 + (4 * _leads[best] / _leadWindows[best]), 99));
    }

    private bool ChangeTo(ActivityState gait, int ago, int confidence)
    {
        Gait = gait;
        ChangedAgo = ago;
        Confidence = confidence;
        Forget();
        return true;
    }

    private void Forget()
    {
        _evidence = _evidenceWindows = 0;
        Array.Clear(_leads, 0, _leads.Length);
        Array.Clear(_leadWindows, 0, _leadWindows.Length);
    }
}
