using System.Numerics;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>Makes a style between two people's: one repetition, mixed with another that is warped in time to fit it.</summary>
internal static class Blend
{
    private const int Step = 5;

    // Against warping, in the units of a squared difference of turn rates scaled to a level of 1.
    private const double WarpCost = 0.5;

    /// <returns>The first repetition's clip, with this share of the second in it.</returns>
    public static Sample[] Of(Repetition first, Repetition second, float share)
    {
        int[] matches = Warp(Frames(first), Frames(second));
        Sample[] clip = [.. first.Clip];
        for (int at = 0; at < clip.Length; at++)
        {
            int into = Math.Clamp(at - Repetition.Lead, 0, first.Length - 1), frame = Math.Min(into / Step, matches.Length - 1);
            int matched = (matches[frame] * Step) + ((matches[Math.Min(frame + 1, matches.Length - 1)] - matches[frame]) * (into % Step));
            Sample other = second.Clip[Math.Clamp(at - into + matched, 0, second.Clip.Length - 1)];
            clip[at] = clip[at] with { Acceleration = Vector3.Lerp(clip[at].Acceleration, other.Acceleration, share), Turn = Vector3.Lerp(clip[at].Turn, other.Turn, share) };
        }

        return clip;
    }

    private static Vector3[] Frames(Repetition repetition) =>
        [.. repetition.Gesture.ToArray().Chunk(Step).Select(frame => frame[frame.Length / 2].Turn / repetition.Level)];

    /// <summary>Dynamic time warping: for each frame of the first, the frame of the second that matches it.</summary>
    private static int[] Warp(Vector3[] first, Vector3[] second)
    {
        var costs = new double[first.Length, second.Length];
        (double Cost, int I, int J) Before(int i, int j)
        {
            (double, int, int) best = i > 0 && j > 0 ? (costs[i - 1, j - 1], i - 1, j - 1) : (i + j == 0 ? 0 : double.MaxValue, -1, -1);
            best = i > 0 && costs[i - 1, j] + WarpCost < best.Item1 ? (costs[i - 1, j] + WarpCost, i - 1, j) : best;
            return j > 0 && costs[i, j - 1] + WarpCost < best.Item1 ? (costs[i, j - 1] + WarpCost, i, j - 1) : best;
        }

        for (int i = 0; i < first.Length; i++)
        {
            for (int j = 0; j < second.Length; j++)
            {
                costs[i, j] = Before(i, j).Cost + Vector3.DistanceSquared(first[i], second[j]);
            }
        }

        var matches = new int[first.Length];
        for ((int i, int j) = (first.Length - 1, second.Length - 1); i >= 0; (_, i, j) = Before(i, j))
        {
            matches[i] = j;
        }

        return matches;
    }
}
