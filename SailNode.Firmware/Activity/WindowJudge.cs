using System;
using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Judges each window from coarse to fine, on the waist and the foot alike: stillness needs no network, a small one sorts
/// the rest, and the gait HMMs run only once it has found a rhythm.
/// </summary>
internal sealed class WindowJudge
{
    /// <summary>The log-odds of cyclic from which the HMMs run. It is below even, so that they see the first steps.</summary>
    private const int Waking = -3 * Network.OneNat / 2;

    /// <summary>For a foot without a model, in quarter deg/s: what a step stirs up at least, and a resting foot at most.</summary>
    private const int Stepping = 160, Resting = 30;

    private readonly CoarseFeatures _coarseFeatures = new();
    private readonly Network? _coarse;
    private readonly GaitFeatures? _gaitFeatures;
    private readonly GaitScorer? _gaits;
    private int _stirBefore, _stirEarlier;

    /// <param name="model">Is at its body: the coarse network and the gaits of the waist, then of the foot, each after its length.</param>
    /// <param name="isFoot">Whose parts to read. The foot's may be empty.</param>
    public WindowJudge(ModelReader model, bool isFoot)
    {
        if (isFoot)
        {
            model.ReadBytes(LengthOfPart(model, true));
            model.ReadBytes(LengthOfPart(model, true));
        }

        if (LengthOfPart(model, !isFoot) > 0)
        {
            _coarse = NetworkReader.Read(model, CoarseFeatures.Count, CoarseFeatures.Classes);
        }

        if (LengthOfPart(model, !isFoot) > 0)
        {
            _gaits = new GaitScorer(model, isFoot);
            _gaitFeatures = new GaitFeatures(isFoot);
        }
    }

    /// <summary>Whether the gait HMMs are running.</summary>
    public bool IsAwake { get; private set; }

    public CoarseFeatures Movement => _coarseFeatures;

    /// <summary>Takes a frame, and at the end of a window fills in the verdict on the window before.</summary>
    public void Add(MotionFrames frames, ActivityWindow window)
    {
        _coarseFeatures.Add(frames);
        if (!_coarseFeatures.IsAtRest)
        {
            _gaitFeatures?.Add(frames);
        }

        if (IsAwake)
        {
            _gaits!.Add(_gaitFeatures!, frames.Place);
        }

        if (frames.EndsWindow)
        {
            Array.Clear(window.Misfits, 0, ActivityStates.Gaits);
            if (IsAwake)
            {
                _gaits!.EndWindow(window.Misfits);
            }

            JudgeCoarsely(window);
            IsAwake = _gaits != null && window.Cyclic > Waking;
        }
    }

    private static int LengthOfPart(ModelReader model, bool isNeeded) => model.ReadInt32(isNeeded ? 1 : 0, int.MaxValue);

    private static void Set(ActivityWindow window, int calm, int cyclic)
    {
        window.Calm = IntMath.Clamp(calm, -ActivityWindow.Certain, ActivityWindow.Certain);
        window.Cyclic = IntMath.Clamp(cyclic, -ActivityWindow.Certain, ActivityWindow.Certain);
    }

    private void JudgeCoarsely(ActivityWindow window)
    {
        if (_coarse == null)
        {
            JudgeByRules(window);
        }
        else if (_coarseFeatures.IsStill)
        {
            Set(window, ActivityWindow.Certain, -ActivityWindow.Certain);
        }
        else
        {
            Array.Copy(_coarseFeatures.Values, _coarse.Input, CoarseFeatures.Count);
            _coarse.Run();
            int[] odds = _coarse.Output;
            int stationary = odds[CoarseFeatures.Stationary], transitional = odds[CoarseFeatures.Transitional], cyclic = odds[CoarseFeatures.Cyclic];
            Set(window, stationary - IntMath.Max(transitional, cyclic), cyclic - IntMath.Max(stationary, transitional));
        }
    }

    // A foot stands for half of each stride, so the rules look at three windows together.
    private void JudgeByRules(ActivityWindow window)
    {
        int stir = (_stirEarlier + _stirBefore + _coarseFeatures.Stir) / 3;
        _stirEarlier = _stirBefore;
        _stirBefore = _coarseFeatures.Stir;
        Set(window, Resting - stir, IntMath.Min((stir - Stepping) / 3, ActivityWindow.Certain / 3));
    }
}
