using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>
/// A left-to-right HMM for each gesture, with emissions from one network. Scores are relative to the background
/// state, so a path that keeps above zero is a better account of its frames than "nothing happened".
/// </summary>
public sealed class GestureScorer
{
    public const int MaxStates = 32;

    private const int ScoreOfOneNat = Network.OneNat << Viterbi.TagBits;
    private const int AliveScore = 2 * ScoreOfOneNat;
    private const int FinishedScore = 8 * ScoreOfOneNat;

    // No emission counts as more than this below the frame's likeliest, which also bounds every score.
    private const int EmissionRange = 6 * Network.OneNat;
    private const int EvidenceMask = short.MaxValue;
    private const int EvidenceFrameMask = 127;

    // A finished gesture waits until no path can overtake it: at least the first, at most the second.
    private const int MinWaitFrames = 3;
    private const int MaxWaitFrames = 16;
    private const int MaxIdleFrames = 3;
    private const int RestShare = 4;

    // A path's tag is its first frame's number, which would turn ambiguous after 256.
    private const int MaxPathFrames = 200;

    private readonly Network _network;
    private readonly int[] _ends;
    private readonly int[] _scores;
    private readonly int[] _finished;

    // A running total of how far the likeliest state was ahead of the background.
    private readonly short[] _evidence = new short[EvidenceFrameMask + 1];
    private int _leader;
    private int _leaderEnd;
    private int _waited;
    private int _idleFrames;

    /// <param name="network">Its outputs are the background, then each gesture's states.</param>
    /// <param name="states">How many states each gesture has.</param>
    public GestureScorer(Network network, byte[] states)
    {
        _network = network;
        _scores = new int[network.Outputs];
        _finished = new int[states.Length];
        _ends = new int[states.Length];
        for (int gesture = 0, end = 1; gesture < states.Length; gesture++)
        {
            _ends[gesture] = end += states[gesture];
        }

        Candidate = new Candidate(states.Length);
        Reset();
    }

    public Candidate Candidate { get; }

    /// <summary>Whether no gesture has been under way for a few frames.</summary>
    internal bool IsIdle => _idleFrames >= MaxIdleFrames;

    internal void Reset()
    {
        int[] scores = _scores;
        scores[0] = Viterbi.Unreached;
        for (int filled = 1; filled < scores.Length; filled += filled)
        {
            Array.Copy(scores, 0, scores, filled, IntMath.Min(filled, scores.Length - filled));
        }

        _idleFrames = 0;
        ForgetFinished();
    }

    /// <summary>Scores the frame of this age; true when that yields a <see cref="Candidate"/>.</summary>
    internal bool TryStep(MotionHistory history, int age)
    {
        FrameFeatures.WriteForScorer(history, age, _network.Input);
        int top = _network.Run(), floor = top - EmissionRange, background = floor > 0 ? floor : 0;
        int frame = (history.Now - age) & Viterbi.TagMask;
        _evidence[frame & EvidenceFrameMask] = (short)((_evidence[(frame - 1) & EvidenceFrameMask] + top - background) & EvidenceMask);
        _waited++;
        int best = Advance(history, age, floor, background);
        _idleFrames = best > AliveScore || _leader >= 0 ? 0 : _idleFrames + 1;
        if (((frame - best) & Viterbi.TagMask) > MaxPathFrames)
        {
            Reset();
        }
        else if (_leader >= 0 && _waited >= MinWaitFrames && best <= _finished[_leader])
        {
            Describe(history.Now);
            ForgetFinished();
            return Candidate.Oldest > Candidate.Newest;
        }
        else if (_waited > MaxWaitFrames || _leader < 0)
        {
            ForgetFinished();
        }

        return false;
    }

    /// <returns>The best score of any state.</returns>
    private int Advance(MotionHistory history, int age, int floor, int background)
    {
        int[] scores = _scores, emissions = _network.Output, ends = _ends;
        int best = int.MinValue, first = 1, frame = (history.Now - age) & Viterbi.TagMask;
        for (int gesture = 0; gesture < ends.Length; gesture++)
        {
            int end = ends[gesture], before = scores[end - 1];
            int score = Viterbi.Advance(scores, emissions, first, end, frame, floor, background);
            best = score > best ? score : best;
            score = scores[end - 1];
            if (score > 0 && score > before && score > _finished[gesture])
            {
                NoteFinished(gesture, score, history, age);
            }

            first = end;
        }

        return best;
    }

    private void NoteFinished(int gesture, int score, MotionHistory history, int age)
    {
        _finished[gesture] = score;
        if (score < FinishedScore || (_leader >= 0 && score < _finished[_leader]))
        {
            return;
        }

        // A last state may go on gaining in a hand that has come to rest, which must not hold the command back.
        int oldest = ((history.Now - score) & Viterbi.TagMask) + 1;
        if (_leader != gesture || oldest <= age || history.MeanLevel(age, age + 2) * RestShare > history.MeanLevel(age, oldest))
        {
            _leader = gesture;
            _leaderEnd = (history.Now - age) & Viterbi.TagMask;
            _waited = 0;
        }
    }

    private void Describe(int now)
    {
        Candidate.Newest = (now - _leaderEnd) & Viterbi.TagMask;
        Candidate.Oldest = IntMath.Min((now + 1 - _finished[_leader]) & Viterbi.TagMask, MotionHistory.MaxAxisAge);
        int evidence = ((_evidence[_leaderEnd & EvidenceFrameMask] - _evidence[(now - Candidate.Oldest) & EvidenceFrameMask]) & EvidenceMask) + 1;
        for (int gesture = 0; gesture < _finished.Length; gesture++)
        {
            Candidate.Shares[gesture] = IntMath.Min((_finished[gesture] >> Viterbi.TagBits) * Candidate.FullShare / evidence, Candidate.FullShare);
        }
    }

    private void ForgetFinished()
    {
        Array.Clear(_finished, 0, _finished.Length);
        _leader = -1;
        _waited = 0;
    }
}
