using System.Numerics;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Tools.Tests.Hand;

/// <summary>Generated wrist motion. Opening and closing pass through the same poses, in opposite order.</summary>
internal static class WristScript
{
    public const string Still = "still";

    private const int Rate = 50;

    public static (string Act, double Seconds)[] Chores =>
        [("", 5), ("scrub", 5), ("", 4), ("open", 3), ("", 4), ("close", 3), ("", 5), ("close", 3), ("", 3), ("open", 3), ("", 4)];

    /// <summary>Each name moves at a pace and size of its own.</summary>
    public static Signal Signal(string name, params (string Act, double Seconds)[] script)
    {
        var random = new Random(name.Sum(letter => letter));
        double pace = 0.9 + (0.2 * random.NextDouble()), size = 0.9 + (0.2 * random.NextDouble());
        var samples = new List<Sample>();
        foreach ((string act, double seconds) in script)
        {
            for (int i = 0; i < seconds * Rate; i++)
            {
                double time = (double)samples.Count / Rate;
                (Vector3 acceleration, Vector3 turn) = Move(act, (float)(time * pace), (float)(i / (seconds * Rate)), (float)size);
                samples.Add(new Sample(time, acceleration, turn, act == Still ? "" : act));
            }
        }

        return Training.Motion.Signal.Load([Recording.Of(name, samples)])[0];
    }

    public static void Write(string path, params (string Act, double Seconds)[] script) => RecordingWriter.Save(path, Signal(Path.GetFileName(path), script).Track.Read());

    private static (Vector3 Acceleration, Vector3 Turn) Move(string act, float time, float share, float size)
    {
        float Wave(float hertz) => size * MathF.Sin(MathF.Tau * hertz * time);
        float roll = size * MathF.Sin(MathF.Tau * share) * (act == "open" ? 1 : -1);
        return act switch
        {
            Still => (Vector3.UnitZ, Vector3.Zero),
            "scrub" => (new Vector3(0.4f * Wave(4), 0, 1), new Vector3(0, 0, 40 * Wave(4))),
            "open" or "close" => (new Vector3(0, MathF.Sin(roll), MathF.Cos(roll)), Vector3.UnitX * 120 * size * MathF.Cos(MathF.Tau * share) * (act == "open" ? 1 : -1)),
            _ => (new Vector3(-1 + (0.15f * Wave(2)), 0.2f * Wave(1), 0), new Vector3(0, 0, 70 * Wave(1))),
        };
    }
}
