using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Falls;

/// <summary>A piece of a waist recording that holds one fall or none.</summary>
/// <param name="Name">The recording's.</param>
/// <param name="Person">Who wore the node.</param>
/// <param name="Samples">Evenly spaced.</param>
/// <param name="Impact">When the fall's acceleration peaks, on the samples' clock; null without a fall.</param>
internal sealed record FallClip(string Name, string Person, Sample[] Samples, double? Impact)
{
    private const string FallPrefix = "fall";
    private const int Second = Units.SamplesPerSecond;
    private const int Lead = 15 * Second;
    private const int Aftermath = 12 * Second;
    private const int ShortestLeftover = 10 * Second;
    private const int LongestClip = 120 * Second;

    public bool IsFall => Impact is not null;

    public double Seconds => Samples[^1].Time - Samples[0].Time;

    /// <summary>The label of the fall, or else of the first sample.</summary>
    public string Label => Samples.FirstOrDefault(sample => IsFallLabel(sample.Label), Samples[0]).Label;

    /// <summary>Cuts every track that may be a waist's. A label that begins with "fall" marks a fall.</summary>
    /// <exception cref="InputException">There is no such track.</exception>
    public static FallClip[] Cut(IEnumerable<Recording> recordings)
    {
        IEnumerable<Recording> waists = recordings.Select(recording => recording with { Tracks = [.. recording.Tracks.Where(track => track.Role is null or NodeRole.Waist)] });
        FallClip[] clips = [.. Signal.Load(waists).SelectMany(Cut)];
        return clips.Length > 0 ? clips : throw new InputException("falls need recordings of a second or more from the waist, and the input has none");
    }

    /// <summary>Deals the people out in turn, or the clips if there are too few people.</summary>
    /// <returns>Each clip's fold.</returns>
    public static int[] Folds(IReadOnlyList<FallClip> clips, int folds)
    {
        bool hasPeople = clips.Where(clip => clip.IsFall).DistinctBy(clip => clip.Person).Count() >= folds;
        string Group(int clip) => hasPeople ? clips[clip].Person : $"{clip:D9}";
        Dictionary<string, int> foldOf = Enumerable.Range(0, clips.Count).GroupBy(Group)
            .OrderByDescending(group => group.Any(clip => clips[clip].IsFall)).ThenBy(group => group.Key, StringComparer.Ordinal)
            .Select((group, place) => (group.Key, place % folds)).ToDictionary();
        return [.. Enumerable.Range(0, clips.Count).Select(clip => foldOf[Group(clip)])];
    }

    private static bool IsFallLabel(string label) => label.StartsWith(FallPrefix, StringComparison.Ordinal);

    private static IEnumerable<FallClip> Cut(Signal signal)
    {
        Sample[] samples = signal.Samples;
        (int Start, int Peak, int End)[] falls = [.. FallsOf(signal)];
        IEnumerable<FallClip> Quiet(int start, int end, int shortest) =>
            end - start < shortest ? [] : samples[start..end].Chunk(LongestClip).Where(piece => piece.Length >= Second).Select(piece => new FallClip(signal.Recording.Name, signal.Person, piece, null));

        var clips = new List<FallClip>();
        int used = 0;
        for (int i = 0; i < falls.Length; i++)
        {
            int peak = falls[i].Peak;
            int start = Math.Max(peak - Lead, i == 0 ? 0 : (falls[i - 1].Peak + peak) / 2);
            int end = Math.Min(peak + Aftermath, i == falls.Length - 1 ? samples.Length : (peak + falls[i + 1].Peak) / 2);
            clips.AddRange(Quiet(used, Math.Min(start, falls[i].Start), ShortestLeftover));
            clips.AddRange(end - start < Second ? [] : [new FallClip(signal.Recording.Name, signal.Person, samples[start..end], samples[peak].Time)]);
            used = Math.Max(end, falls[i].End);
        }

        return clips.Concat(Quiet(used, samples.Length, falls.Length == 0 ? Second : ShortestLeftover));
    }

    // Marks are seldom exact, so the peak may lie a second outside them, and marks that close together are one fall.
    private static IEnumerable<(int Start, int Peak, int End)> FallsOf(Signal signal)
    {
        var spans = new List<(int Start, int End)>();
        foreach ((int start, int end, _) in signal.Runs().Where(run => IsFallLabel(run.Label)))
        {
            if (spans.Count > 0 && start - spans[^1].End <= 2 * Second)
            {
                spans[^1] = (spans[^1].Start, end);
            }
            else
            {
                spans.Add((start, end));
            }
        }

        return spans.Select(span =>
        {
            int first = Math.Max(0, span.Start - Second), end = Math.Min(signal.Samples.Length, span.End + Second);
            return (span.Start, Enumerable.Range(first, end - first).MaxBy(at => signal.Samples[at].Acceleration.LengthSquared()), span.End);
        });
    }
}
