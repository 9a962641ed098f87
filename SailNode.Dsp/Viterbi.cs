namespace SailNode.Dsp;

/// <summary>
/// Streaming Viterbi in the log domain for left-to-right HMMs in which staying and moving on cost the same.
/// A score is log-likelihood × 256; its low byte is a tag that the caller gives at the entry and that travels
/// with the best path. The caller keeps scores within ±2^30 by its choice of entry and reference.
/// </summary>
public static class Viterbi
{
    public const int TagBits = 8;
    public const int TagMask = (1 << TagBits) - 1;

    /// <summary>The score of a state that no path has reached.</summary>
    public const int Unreached = -(1 << 29);

    /// <summary>Advances one HMM by one frame. For a cyclic HMM, enter with the last state's score.</summary>
    /// <param name="scores">Its states are <paramref name="first"/> up to, but without, <paramref name="end"/>.</param>
    /// <param name="emissions">This frame's log-likelihoods, at the same places.</param>
    /// <param name="first">The first state.</param>
    /// <param name="end">One past the last state.</param>
    /// <param name="entry">The score of the path that may enter the first state.</param>
    /// <param name="floor">Lower emissions count as this, so that one odd frame cannot end a path.</param>
    /// <param name="reference">Taken from every emission.</param>
    /// <returns>The best score among its states.</returns>
    public static int Advance(int[] scores, int[] emissions, int first, int end, int entry, int floor, int reference)
    {
        int best = int.MinValue;
        do
        {
            int stay = scores[first];
            int emission = emissions[first];
            int score = scores[first] = (stay > entry ? stay : entry) + (((emission > floor ? emission : floor) - reference) << TagBits);
            entry = stay;
            if (score > best)
            {
                best = score;
            }
        }
        while (++first < end);
        return best;
    }
}
