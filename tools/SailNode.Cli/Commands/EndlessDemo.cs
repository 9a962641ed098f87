using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Demo;
using SailNode.Firmware;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

/// <summary>The demo's scene over and over, with a hand that performs generated gestures when a lesson asks for them.</summary>
internal static class EndlessDemo
{
    private const int ReturnSeconds = 3;

    public static IEnumerable<(NodeRole Role, IEnumerable<Sample> Motion)> Of(DemoScene scene, Func<LessonStatus?> lesson)
    {
        int length = scene.Nodes.Max(worn => worn.Motion.Count);
        return scene.Nodes.Select(worn => (worn.Role, new PromptedWearer(worn.Role == NodeRole.Finger ? lesson : () => null, Performer()).Motion(Repeated(worn.Motion, length))));
    }

    /// <summary>Gives each new name the next of the generated commands.</summary>
    public static Func<string, IReadOnlyList<Sample>> Performer()
    {
        Dictionary<string, string> commands = [];
        int seed = 0;
        return name =>
        {
            commands.TryAdd(name, GeneratedHand.Commands[commands.Count % GeneratedHand.Commands.Count]);
            return new GeneratedHand(++seed).Perform(commands[name]).Rest(0.2).Samples;
        };
    }

    private static IEnumerable<Sample> Repeated(IReadOnlyList<Sample> motion, int length)
    {
        Sample[] round = [.. motion, .. Enumerable.Repeat(motion[^1] with { Turn = default }, length - motion.Count), .. Turning(motion[^1].Acceleration, motion[0].Acceleration)];
        return Enumerable.InfiniteSequence(0L, 1L).Select(tick => round[tick % round.Length]);
    }

    // A jump from the last pose to the first would look like a blow.
    private static IEnumerable<Sample> Turning(Vector3 from, Vector3 to)
    {
        const int Count = ReturnSeconds * Units.SamplesPerSecond;
        Vector3 normal = Vector3.Cross(from, to), axis = normal.Length() > 1e-4f ? Vector3.Normalize(normal) : Vector3.UnitX;
        float angle = MathF.Atan2(normal.Length(), Vector3.Dot(from, to));
        return Enumerable.Range(0, Count).Select(tick => MathF.Tau * tick / Count).Select(phase => new Sample(
            0,
            Vector3.Transform(from, Quaternion.CreateFromAxisAngle(axis, angle * (phase - MathF.Sin(phase)) / MathF.Tau)),
            -axis * float.RadiansToDegrees(angle) * (1 - MathF.Cos(phase)) / ReturnSeconds,
            ""));
    }
}
