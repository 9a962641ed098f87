using System.Numerics;
using SailNode.Recordings;
using SailNode.Tools.Tests.Attitude;

namespace SailNode.Tools.Tests.Exercise;

/// <summary>Generated exercises for a wrist, one after another. Each repetition begins and ends with the arm hanging.</summary>
internal sealed class Workout(double tempo = 1, float size = 1, float strapTurn = 0)
{
    private static readonly Dictionary<string, (double Period, Vector3 Swing, Vector3 Push)> Motions = new()
    {
        ["curl"] = (2.0, new Vector3(0, 2, 0), new Vector3(0, 0, 0.15f)),
        ["jump"] = (0.7, new Vector3(0, 0.1f, 0), new Vector3(0, 0, 0.9f)),
        ["punch"] = (1.0, new Vector3(0.7f, 0, 0), new Vector3(1.2f, 0, 0)),
    };

    public List<Sample> Samples { get; } = [];

    public double Time => Samples.Count * KnownMotion.Step;

    public Workout Rest(double seconds) => Add("", seconds, KnownMotion.Still(Pose(default)));

    public Workout Do(string name, int repetitions)
    {
        (double period, Vector3 swing, Vector3 push) = Motions[name];
        float Cosine(double time) => (float)Math.Cos(Math.Tau * time * tempo / period);
        return Add(name, repetitions * period / tempo, new KnownMotion(t => Pose(swing * size * (1 - Cosine(t)) / 2), t => push * size * Cosine(t)));
    }

    private Quaternion Pose(Vector3 swing) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, swing.Y - (MathF.PI / 2)) * Quaternion.CreateFromAxisAngle(Vector3.UnitX, swing.X + strapTurn);

    private Workout Add(string label, double seconds, KnownMotion motion)
    {
        foreach (Sample sample in motion.Samples(0, seconds))
        {
            Samples.Add(sample with { Time = Time, Label = label });
        }

        return this;
    }
}
