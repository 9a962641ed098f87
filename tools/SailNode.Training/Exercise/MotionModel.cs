using System.Numerics;
using SailNode.Dsp;
using SailNode.Firmware.Exercise;
using SailNode.Training.Markov;

namespace SailNode.Training.Exercise;

/// <summary>One motion's HMM, which Baum-Welch fits to its bouts and which then gives every frame a state.</summary>
/// <param name="Name">The label.</param>
/// <param name="States">How many.</param>
/// <param name="Period">The median frames of a repetition; null if the recordings do not repeat.</param>
/// <param name="LapCost">The log-odds of staying over moving on, summed over the states, in the node's units.</param>
internal sealed record MotionModel(string Name, int States, int? Period, int LapCost)
{
    private const double CyclicStrength = 0.5;

    /// <summary>Also the states of a motion that does not repeat: before, during and after.</summary>
    private const int MinStates = 3;

    /// <summary>Fits the HMM and fills in each bout's <see cref="Bout.States"/>.</summary>
    public static MotionModel Align(Bout[] bouts, int maxStates, int seed)
    {
        Rhythm[] rhythms = [.. bouts.Select(bout => Rhythm.Of(Acceleration(bout)))];
        bool isCyclic = Quantile(rhythms.Select(rhythm => rhythm.Strength), 0.5) >= CyclicStrength;
        int[] periods = [.. rhythms.Where(rhythm => rhythm.Strength >= CyclicStrength).Select(rhythm => rhythm.Period)];

        // A path cannot skip a state, so the ring must be shorter than a brisk repetition.
        int states = isCyclic ? Math.Clamp(Quantile(periods, 0.1) * 2 / 3, MinStates, maxStates) : MinStates;
        float[][][] sequences = [.. bouts.Select((bout, i) => isCyclic ? CycleFeatures(bout, rhythms[i]) : CourseFeatures(bout))];
        var hmm = new BaumWelch(states, isCyclic ? Topology.Cyclic : Topology.LeftToRight) { Seed = seed, Trials = 10, Rounds = 8 }.Gaussian(sequences, floor: 0.1);
        int[][] paths = [.. sequences.Select(hmm.BestPath)];

        // The node enters a ring at its first state, which should therefore be where repetitions begin.
        int start = paths.CountBy(path => path[0]).MaxBy(count => count.Value).Key;
        foreach ((Bout bout, int[] path) in bouts.Zip(paths))
        {
            for (int frame = 0; frame < bout.States.Length; frame++)
            {
                bout.States[frame] = (path[Math.Clamp(frame - bout.Moving.Start.Value, 0, path.Length - 1)] - start + states) % states;
            }
        }

        double lapCost = hmm.Transitions.Select((row, state) => Math.Log(row[state] / Math.Max(1 - row[state], 0.01))).Sum();
        return new MotionModel(bouts[0].Label, states, isCyclic ? Quantile(periods, 0.5) : null, (int)Math.Clamp(lapCost * Network.OneNat, Network.OneNat, byte.MaxValue));
    }

    private static T Quantile<T>(IEnumerable<T> values, double share)
    {
        T[] sorted = [.. values.Order()];
        return sorted[(int)(sorted.Length * share)];
    }

    private static Vector3[] Acceleration(Bout bout) => [.. bout.Frames[bout.Moving].Select(frame => frame.Acceleration)];

    /// <summary>The phase, so that one lap is one whole period, with vertical acceleration and force to place the states alike for everyone.</summary>
    private static float[][] CycleFeatures(Bout bout, Rhythm rhythm) =>
        [.. bout.Frames[bout.Moving].Zip(rhythm.Phases(Acceleration(bout)), (frame, phase) => new[] { phase.X, phase.Y, frame.Inputs[0], frame.Inputs[1] })];

    private static float[][] CourseFeatures(Bout bout) =>
        [.. bout.Frames[bout.Moving].Select(frame => Array.ConvertAll(frame.Inputs[..ExerciseFeatures.UnturnedCount], input => (float)input))];
}
