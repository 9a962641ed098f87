using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Emulator.Evaluation;

/// <summary>One recording after it was played: what happened, and what the node made of it.</summary>
internal sealed class Trial : IPlayObserver
{
    private readonly List<RecognisedEvent> _events = [];
    private readonly List<(double Start, double End)> _awake = [];
    private bool _wasAwake;

    private Trial(Recording recording, IReadOnlyDictionary<string, string> renamed)
    {
        Name = recording.Name;
        Track = recording.Tracks.FirstOrDefault(track => track.Role == NodeRole.Waist) ?? recording.Tracks[0];
        Truth = [.. LabelSpan.Of(Track.Read()).Select(span => span with { Label = renamed.GetValueOrDefault(span.Label, span.Label) })];
    }

    public string Name { get; }

    /// <summary>The track whose labels count.</summary>
    public Track Track { get; }

    public IReadOnlyList<LabelSpan> Truth { get; }

    public IReadOnlyList<RecognisedEvent> Events => _events;

    public IReadOnlyList<(double Start, double End)> Awake => _awake;

    public double Seconds => Truth.Count == 0 ? 0 : Truth[^1].End - Truth[0].Start;

    /// <param name="recording">What to play.</param>
    /// <param name="options">The node.</param>
    /// <param name="renamed">The model's name for each label that the recording spells otherwise.</param>
    public static Trial Play(Recording recording, PlayOptions options, IReadOnlyDictionary<string, string> renamed)
    {
        var trial = new Trial(recording, renamed);
        Player.Play(recording, options, trial);
        return trial;
    }

    void IPlayObserver.OnEvent(RecognisedEvent recognised) => _events.Add(recognised);

    void IPlayObserver.OnStep(double time, bool isAwake)
    {
        if (_wasAwake)
        {
            _awake[^1] = (_awake[^1].Start, time);
        }
        else if (isAwake)
        {
            _awake.Add((time, time));
        }

        _wasAwake = isAwake;
    }
}
