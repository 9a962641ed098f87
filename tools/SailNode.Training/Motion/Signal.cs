using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Training.Motion;

/// <summary>One track in memory, at the node's 100 Hz.</summary>
internal sealed record Signal(Recording Recording, Track Track, Sample[] Samples)
{
    public string Person => Recording.Person;

    public NodeRole? Role => Track.Role;

    /// <summary>Reads every track, on all cores, and keeps their order.</summary>
    public static Signal[] Load(IEnumerable<Recording> recordings) =>
    [
        .. recordings.SelectMany(recording => recording.Tracks.Select(track => (recording, track)))
            .AsParallel().AsOrdered()
            .Select(source => new Signal(source.recording, source.track, [.. source.track.Read().AtRate()])),
    ];

    /// <summary>Every run of one label, the empty one too, as places in <see cref="Samples"/>.</summary>
    public IEnumerable<(int Start, int End, string Label)> Runs()
    {
        for (int start = 0, end = 1; end <= Samples.Length; end++)
        {
            if (end == Samples.Length || Samples[end].Label != Samples[start].Label)
            {
                yield return (start, end, Samples[start].Label);
                start = end;
            }
        }
    }
}
