using SailNode.Firmware.Exercise;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Exercise;

/// <summary>A stretch of a recording with one label, and the frames that the node makes of it.</summary>
internal sealed class Bout
{
    /// <summary>Longer runs are cut, so that each piece has one tempo and is varied in its own way.</summary>
    private const int MaxSamples = 2000;

    private Bout(string label, Sample[] samples)
    {
        Label = label;
        Samples = samples;
        Frames = [.. ExerciseFrame.Of(samples, new ExerciseFeatures())];
        States = new int[Frames.Length];
        int first = Array.FindIndex(Frames, frame => frame.IsMoving);
        Moving = first < 0 ? 0..0 : first..(Array.FindLastIndex(Frames, frame => frame.IsMoving) + 1);
    }

    /// <summary>Empty for background.</summary>
    public string Label { get; }

    public Sample[] Samples { get; }

    public ExerciseFrame[] Frames { get; }

    /// <summary>From the first frame with movement to the last.</summary>
    public Range Moving { get; }

    /// <summary>For each frame, the state of its motion's HMM, once aligned.</summary>
    public int[] States { get; }

    public static IEnumerable<Bout> Of(Signal signal, bool usesGyro) =>
        from run in signal.Runs()
        let pieces = 1 + ((run.End - run.Start) / MaxSamples)
        from samples in signal.Samples[run.Start..run.End].Chunk(1 + ((run.End - run.Start) / pieces))
        select Of(run.Label == "none" ? "" : run.Label, samples, usesGyro);

    public static Bout Of(string label, Sample[] samples, bool usesGyro) =>
        new(label, usesGyro ? samples : Array.ConvertAll(samples, sample => sample with { Turn = default }));
}
