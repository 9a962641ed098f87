using SailNode.Recordings;

namespace SailNode.Emulator.Playback;

/// <summary>Plays a recording through one emulated node for each of its tracks.</summary>
public static class Player
{
    public static void Play(Recording recording, PlayOptions options, IPlayObserver observer)
    {
        foreach (Track track in recording.Tracks)
        {
            using var player = new TrackPlayer(track, track.Role ?? options.Models[0].UsualRole, options, observer);
            while (player.TryStep())
            {
            }
        }
    }

    public static List<RecognisedEvent> EventsOf(Recording recording, PlayOptions options)
    {
        var collector = new Collector();
        Play(recording, options, collector);
        return collector.Events;
    }

    private sealed class Collector : IPlayObserver
    {
        public List<RecognisedEvent> Events { get; } = [];

        public void OnEvent(RecognisedEvent recognised) => Events.Add(recognised);
    }
}
