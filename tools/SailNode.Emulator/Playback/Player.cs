using SailNode.Emulator.Fusion;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Recordings;

namespace SailNode.Emulator.Playback;

/// <summary>Plays a recording through one emulated node for each of its tracks, and fuses what they send as the hub does.</summary>
internal static class Player
{
    public static void Play(Recording recording, PlayOptions options, IPlayObserver observer)
    {
        var fuser = new Fuser((_, recognised) => observer.OnEvent(recognised));
        var playing = new List<TrackPlayer>();
        try
        {
            foreach (Track track in recording.Tracks)
            {
                NodeRole role = track.Role ?? options.Models[0].UsualRole;
                playing.Add(new TrackPlayer(track, role, options, new PerfectLink(new FusionNode(track.Source, role), fuser, observer)));
            }

            while (playing.MinBy(player => player.Time) is { } earliest)
            {
                if (!earliest.TryStep())
                {
                    earliest.Dispose();
                    playing.Remove(earliest);
                }
            }

            fuser.Finish();
        }
        finally
        {
            playing.ForEach(player => player.Dispose());
        }
    }

    public static List<RecognisedEvent> EventsOf(Recording recording, PlayOptions options)
    {
        var collector = new Collector();
        Play(recording, options, collector);
        return collector.Events;
    }

    /// <summary>Loses and delays nothing, so what a node sends arrives at its time on the recording's clock.</summary>
    private sealed class PerfectLink(FusionNode node, Fuser fuser, IPlayObserver observer) : IPlayObserver
    {
        public void OnEvent(RecognisedEvent recognised) => fuser.AddEvent(node, recognised, recognised.Time);

        public void OnSummary(ModelKind kind, ReadOnlySpan<byte> summary, double time)
        {
            observer.OnSummary(kind, summary, time);
            fuser.AddSummary(node, kind, summary, time, time);
        }

        public void OnStep(double time, bool isAwake) => observer.OnStep(time, isAwake);
    }

    private sealed class Collector : IPlayObserver
    {
        public List<RecognisedEvent> Events { get; } = [];

        public void OnEvent(RecognisedEvent recognised) => Events.Add(recognised);
    }
}
