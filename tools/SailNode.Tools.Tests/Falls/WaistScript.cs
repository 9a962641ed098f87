using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Demo;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Falls;

/// <summary>Generates a waist's motion step by step, each going on from the pose before. It starts upright.</summary>
internal sealed class WaistScript(int seed = 1)
{
    private readonly List<Sample> _samples = [];
    private readonly Random _random = new(seed);
    private Vector3 _up = Vector3.UnitZ;

    public Sample[] Samples => [.. _samples];

    public double Time => (double)_samples.Count / Units.SamplesPerSecond;

    public WaistScript Rest(double seconds) => Load(1, seconds);

    /// <summary>Holds the pose under so many g.</summary>
    public WaistScript Load(float load, double seconds) => Move(seconds, _up, _ => load);

    /// <summary>Turns smoothly until up is this direction, under a load that may vary with the share done.</summary>
    public WaistScript Move(double seconds, Vector3 up, Func<float, float>? load = null)
    {
        Vector3 start = _up, normal = Vector3.Cross(start, Vector3.Normalize(up));
        float angle = MathF.Atan2(normal.Length(), Vector3.Dot(start, Vector3.Normalize(up)));
        Vector3 axis = angle > 1e-3 ? Vector3.Normalize(normal) : Vector3.UnitX;
        int count = (int)(seconds * Units.SamplesPerSecond);
        for (int tick = 1; tick <= count; tick++)
        {
            float share = (float)tick / count, rate = angle * MathF.PI / 2 * MathF.Sin(MathF.PI * share) / (float)seconds;
            _up = Vector3.Transform(start, Quaternion.CreateFromAxisAngle(axis, angle * (1 - MathF.Cos(MathF.PI * share)) / 2));
            _samples.Add(new Sample(Time, (_up * (load?.Invoke(share) ?? 1)) + Noise(0.02f), (-axis * float.RadiansToDegrees(rate)) + Noise(1), ""));
        }

        return this;
    }

    public WaistScript Fall(GeneratedFall fall)
    {
        foreach (Sample sample in fall.Samples())
        {
            _samples.Add(sample with { Time = Time });
        }

        _up = Vector3.Normalize(_samples[^1].Acceleration);
        return this;
    }

    public WaistScript Jump() => Load(0.5f, 0.3).Load(2.2f, 0.3).Load(0, 0.42).Load(3.1f, 0.1).Rest(3);

    public WaistScript DropIntoChair() => Move(0.35, new Vector3(0, 0.3f, 1), _ => 0.4f).Load(3.6f, 0.08).Rest(3);

    public WaistScript LieDown(Vector3 up) => Move(2.5, up).Load(0.85f, 0.2).Load(1.3f, 0.1).Rest(4);

    public WaistScript GetUp() => Move(2.5, Vector3.UnitZ);

    private Vector3 Noise(float size) => (new Vector3(_random.NextSingle(), _random.NextSingle(), _random.NextSingle()) - new Vector3(0.5f)) * size;
}
