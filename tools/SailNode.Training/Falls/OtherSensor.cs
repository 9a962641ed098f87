using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training.Falls;

/// <summary>What a poorer sensor, or one worn another way, would have made of the same movement.</summary>
internal sealed record OtherSensor
{
    /// <summary>Keeps one sample in so many, without a filter.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>Where each axis clips, in g.</summary>
    public float Range { get; init; } = Units.MaxAcceleration / Units.OneG;

    public bool HasGyro { get; init; } = true;

    public bool HasAnyHeading { get; init; }

    public bool IsUpsideDown { get; init; }

    /// <summary>How long before the impact the recording of a fall begins, in seconds.</summary>
    public double Lead { get; init; } = double.PositiveInfinity;

    public FallClip Record(FallClip clip, Random random)
    {
        Matrix4x4 turn = Matrix4x4.CreateRotationZ(HasAnyHeading ? (float)random.Between(0, Math.Tau) : 0) * Matrix4x4.CreateRotationX(IsUpsideDown ? MathF.PI : 0);
        var samples = new List<Sample>(clip.Samples.Length / Stride);
        int first = clip.Impact is { } impact ? Array.FindIndex(clip.Samples, sample => sample.Time >= impact - Lead) : 0;
        for (int at = Math.Clamp(first + random.Next(Stride), 0, clip.Samples.Length - 1); at < clip.Samples.Length; at += Stride)
        {
            Sample sample = clip.Samples[at];
            samples.Add(sample with
            {
                Acceleration = Vector3.Clamp(Vector3.TransformNormal(sample.Acceleration, turn), new Vector3(-Range), new Vector3(Range)),
                Turn = HasGyro ? Vector3.TransformNormal(sample.Turn, turn) : Vector3.Zero,
            });
        }

        return clip with { Samples = [.. samples] };
    }
}
