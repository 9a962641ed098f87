using System.Numerics;
using SailNode.Dsp;
using SailNode.Firmware.Exercise;
using SailNode.Recordings;

namespace SailNode.Training.Exercise;

/// <summary>One frame of the device's features.</summary>
/// <param name="Inputs">For the network.</param>
/// <param name="Acceleration">The frame's mean, in g.</param>
/// <param name="IsMoving">Whether this frame shows movement.</param>
/// <param name="IsResting">Whether the node would be asleep.</param>
internal readonly record struct ExerciseFrame(int[] Inputs, Vector3 Acceleration, bool IsMoving, bool IsResting)
{
    /// <summary>Runs samples through a fresh attitude filter and the given features, which may remember earlier motion.</summary>
    public static List<ExerciseFrame> Of(IEnumerable<Sample> samples, ExerciseFeatures features)
    {
        var node = new Node(features);
        node.Feed(samples);
        return node.Frames;
    }

    private sealed class Node(ExerciseFeatures features) : FrontEnd
    {
        private Vector3 _sum;

        public List<ExerciseFrame> Frames { get; } = [];

        protected override void Take(int ax, int ay, int az, int gx, int gy, int gz)
        {
            _sum += new Vector3(ax, ay, az);
            if (features.TryAdd(ax, ay, az, gx, gy, gz, Attitude))
            {
                var inputs = new int[ExerciseFeatures.Count];
                features.WriteTo(inputs, Attitude);
                Frames.Add(new ExerciseFrame(inputs, _sum / (ExerciseFeatures.SamplesPerFrame * Units.OneG), features.IsMoving, features.IsResting));
                _sum = default;
            }
        }
    }
}
