using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Gestures;

/// <summary>Generated hand motion as files and as commands.</summary>
internal static class HandFiles
{
    /// <summary>Each command this many times, under the label that it is given.</summary>
    public static GeneratedHand Repeating(int times, int seed, params (string Command, string Label)[] gestures)
    {
        GeneratedHand hand = new GeneratedHand(seed).Rest(2);
        foreach ((string command, string label) in Enumerable.Repeat(gestures, times).SelectMany(round => round))
        {
            hand.Perform(command, label).Rest(2);
        }

        return hand;
    }

    public static string Write(string path, IEnumerable<Sample> samples)
    {
        RecordingWriter.Save(path, samples);
        return path;
    }

    public static string[] Commands(IEnumerable<Sample> samples, PlayOptions? options = null) =>
        [.. Player.EventsOf(Recording.Of("hand", samples), options ?? new PlayOptions([BuiltInModels.Gesture])).Select(sent => sent.Label)];
}
