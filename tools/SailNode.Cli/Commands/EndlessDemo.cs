using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Demo;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

/// <summary>The demo's scene over and over, with a hand that performs generated gestures when a lesson asks for them.</summary>
internal static class EndlessDemo
{
    private const int ReturnSeconds = 3;

    public static IEnumerable<(NodeRole Role, IEnumerable<Sample> Motion)> Of(DemoScene scene, Func<LessonStatus?> lesson)
    {
        (NodeRole Role, Sample[] Motion)[] rounds = [.. scene.Nodes.Select(worn => (worn.Role, worn.Motion.Concat(WayBack(worn.Role, worn.Motion[^1], worn.Motion[0])).ToArray()))];
        int length = rounds.Max(round => round.Motion.Length);
        return rounds.Select(round => (round.Role, new PromptedWearer(round.Role == NodeRole.Finger ? lesson : () => null, Performer()).Motion(Repeated(round.Motion, length))));
    }

    /// <summary>Gives each new name the next of the generated commands.</summary>
    public static Func<string, IReadOnlyList<Sample>> Performer()
    {
        Dictionary<string, string> commands = [];
        int seed = 0;
        return name =>
        {
            if (name == LessonPlan.Everyday)
            {
                return new GeneratedHand(++seed).Drink().Rest(1).Stir(5).Rest(1).Walk(8).Rest(0.2).Samples;
            }

            commands.TryAdd(name, GeneratedHand.Commands[commands.Count % GeneratedHand.Commands.Count]);
            return new GeneratedHand(++seed).Perform(commands[name]).Rest(0.2).Samples;
        };
    }

    private static IEnumerable<Sample> Repeated(Sample[] round, int length) =>
        Enumerable.InfiniteSequence(0L, 1L).Select(tick => round[Math.Min(tick % length, round.Length - 1)]);

    // A jump from the last pose to the first would look like a blow.
    private static IEnumerable<Sample> WayBack(NodeRole role, Sample last, Sample first)
    {
        if (!Enum.TryParse(last.Label, ignoreCase: true, out ActivityState from) || !Enum.TryParse(first.Label, ignoreCase: true, out ActivityState to))
        {
            return Turning(last.Acceleration, first.Acceleration);
        }

        var body = new GeneratedWearer((from, 1), (to, 1));
        return role == NodeRole.Foot ? body.Foot : body.Waist;
    }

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
