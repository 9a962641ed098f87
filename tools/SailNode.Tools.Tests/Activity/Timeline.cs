using System.Numerics;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Activity;

/// <summary>What the activity tests share.</summary>
internal static class Timeline
{
    public const string OfTheScene = "standing walking standing stand-to-sit sitting sit-to-stand standing stand-to-lie lying";

    public static PlayOptions BuiltIn { get; } = new([ModelFile.Load("activity")]);

    public static List<RecognisedEvent> OfWaist(IEnumerable<Sample> samples) => Player.EventsOf(Recording.Of("waist", samples), BuiltIn);

    /// <summary>The labels in order, once it has been checked that each can follow the one before.</summary>
    public static string Labels(this IReadOnlyList<RecognisedEvent> events)
    {
        foreach ((RecognisedEvent before, RecognisedEvent after) in events.Zip(events.Skip(1)))
        {
            Assert.IsTrue(CanFollow(before.Label, after.Label), $"{after.Label} cannot follow {before.Label}");
        }

        return string.Join(' ', events.Select(state => state.Label));
    }

    public static IEnumerable<Sample> Turned(this IEnumerable<Sample> samples, Quaternion turn) => samples.Select(sample => sample.Turned(turn));

    public static IEnumerable<Sample> Then(this IEnumerable<Sample> first, IEnumerable<Sample> second) =>
        first.Concat(second).Select((sample, i) => sample with { Time = i / 100.0 });

    // Worked out from the names alone, so that it does not share a mistake with ActivityStates.
    private static bool CanFollow(string before, string after)
    {
        if (before == "none" || after == "none")
        {
            return true;
        }

        string[] left = before.Split("-to-"), right = after.Split("-to-");
        return (left.Length, right.Length) switch
        {
            (1, 1) => before == after || (Is(before, "stand") && Is(after, "stand") && !(Is(before, "walk") && Is(after, "stair")) && !(Is(before, "stair") && Is(after, "walk"))),
            (1, 2) => Is(before, right[0]),
            (2, 1) => Is(after, left[1]),
            _ => false,
        };
    }

    private static bool Is(string steady, string word) => word switch
    {
        "sit" => steady == "sitting",
        "lie" => steady == "lying",
        "walk" => steady is "walking" or "running",
        "stair" => steady is "upstairs" or "downstairs",
        _ => steady is not ("sitting" or "lying"),
    };
}
