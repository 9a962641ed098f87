using System;
using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Activity;

/// <summary>One cyclic HMM for each gait, whose states are the phases of a step. One network gives all their emissions.</summary>
public sealed class GaitScorer
{
    public const int Phases = 3;

    /// <summary>No state counts as less likely than the best by more than this.</summary>
    private const int Floor = 4 * Network.OneNat;

    /// <summary>Only the middle frames of a window are scored: neighbours share most of their input, and the network is the main cost.</summary>
    private const int FirstFrame = 1, Frames = 3;
    private const int QuarterNatAFrame = (Frames * Network.OneNat / 4) << Viterbi.TagBits;

    private readonly byte[] _gaits;
    private readonly Network _network;
    private readonly int[] _scores;
    private readonly int[] _best;
    private readonly int _untaughtMisfit;

    /// <param name="model">Is at the list of gaits.</param>
    /// <param name="isFoot">A foot has no opinion on a gait that it was not taught, whereas a waist rules it out.</param>
    internal GaitScorer(ModelReader model, bool isFoot)
    {
        _gaits = new byte[model.ReadByte(1, ActivityStates.Gaits)];
        for (int i = 0; i < _gaits.Length; i++)
        {
            _gaits[i] = (byte)model.ReadByte(i == 0 ? 0 : _gaits[i - 1] + 1, ActivityStates.Gaits - 1);
        }

        _network = NetworkReader.Read(model, GaitFeatures.Count, _gaits.Length * Phases);
        _scores = new int[_gaits.Length * Phases];
        _best = new int[_gaits.Length];
        _untaughtMisfit = isFoot ? 0 : ActivityWindow.WorstMisfit;
    }

    internal void Add(GaitFeatures features, int place)
    {
        if (place < FirstFrame || place >= FirstFrame + Frames)
        {
            return;
        }

        Array.Copy(features.Values, _network.Input, GaitFeatures.Count);
        int largest = _network.Run();
        int[] scores = _scores, emissions = _network.Output;
        for (int i = 0, first = 0; i < _best.Length; i++, first += Phases)
        {
            _best[i] = Viterbi.Advance(scores, emissions, first, first + Phases, scores[first + Phases - 1], largest - Floor, largest);
        }
    }

    /// <summary>Says how each HMM fared in the window, and lets each start the next in any phase.</summary>
    internal void EndWindow(int[] misfits)
    {
        int winner = int.MinValue;
        foreach (int best in _best)
        {
            winner = IntMath.Max(winner, best);
        }

        for (int gait = 0; gait < misfits.Length; gait++)
        {
            misfits[gait] = _untaughtMisfit;
        }

        for (int i = 0; i < _best.Length; i++)
        {
            misfits[_gaits[i]] = IntMath.Min((winner - _best[i] + (QuarterNatAFrame / 2)) / QuarterNatAFrame, ActivityWindow.WorstMisfit);
        }

        Array.Clear(_scores, 0, _scores.Length);
    }
}
