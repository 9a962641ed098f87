using System.Diagnostics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Hub.Teaching;

/// <summary>Asks the wearer for each repetition in turn, and again for one that went wrong.</summary>
internal sealed class Prompter(Action<LessonStatus> show)
{
    private const double PauseSeconds = 1;
    private const double ReadingSeconds = 3;
    private const double OddSizeRatio = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private int _prompts;
    private double _share;

    /// <summary>Each gesture's repetitions, labelled, as soon as it has them all; then the everyday movement.</summary>
    /// <exception cref="InputException">The node or the wearer has stopped.</exception>
    public async Task RecordAsync(NodeFeed feed, LessonPlan plan, Action<string, Sample[]> recorded, CancellationToken cancellation)
    {
        show(new LessonStatus(LessonPhase.Connecting, $"Waiting for {plan.Node}"));
        await feed.NextAsync(cancellation);
        foreach ((int index, string gesture) in plan.Gestures.Index())
        {
            List<Take> takes = [];
            bool hasReplacedOne = false;
            for (string? remark = $"Next: {gesture}."; takes.Count < plan.Times;)
            {
                _share = (index + ((double)takes.Count / plan.Times)) / plan.Gestures.Count;
                takes.Add(await TakeAsync(feed, gesture, $"{takes.Count + 1} of {plan.Times}", remark, cancellation));
                remark = null;
                if (takes.Count == plan.Times && !hasReplacedOne && OddOneOf(takes) is { } odd)
                {
                    hasReplacedOne = takes.Remove(odd);
                    remark = "One was unlike the others, so once more.";
                }
            }

            recorded(gesture, [.. takes.SelectMany(take => take.Samples)]);
        }

        if (plan.EverydaySeconds > 0)
        {
            recorded(LessonPlan.Everyday, await EverydayAsync(feed, plan.EverydaySeconds, cancellation));
        }
    }

    // Such as a scratch of the nose that was taken for the gesture.
    private static Take? OddOneOf(List<Take> takes)
    {
        double usual = takes.Select(take => take.Size).Order().ElementAt(takes.Count / 2);
        return takes.Find(take => take.Size > usual * OddSizeRatio || take.Size < usual / OddSizeRatio);
    }

    private async Task<Take> TakeAsync(NodeFeed feed, string gesture, string place, string? remark, CancellationToken cancellation)
    {
        for (long started = Stopwatch.GetTimestamp(); ;)
        {
            var finder = new RepetitionFinder(gesture, remark is null ? PauseSeconds : ReadingSeconds);
            Show(LessonPhase.HoldStill, $"{remark ?? "Got it."} Hold still.", gesture);
            Search search = Search.Settling;
            while (search is Search.Settling or Search.Listening)
            {
                Search before = search;
                search = finder.Add(await feed.NextAsync(cancellation));
                if (before == Search.Settling && search == Search.Listening)
                {
                    _prompts++;
                    Show(LessonPhase.Perform, $"Now: {gesture} ({place})", gesture);
                }

                if (Stopwatch.GetElapsedTime(started) > Patience)
                {
                    throw new InputException($"no usable \"{gesture}\" in {Patience.TotalSeconds} s: {(search == Search.Settling ? "the hand was never still" : "no clear movement came")}");
                }
            }

            if (search == Search.Found)
            {
                return finder.Cut();
            }

            remark = search == Search.TooLong ? $"That took over {RepetitionFinder.MaxSeconds} s, so once more." : "Part of that was lost on the way, so once more.";
        }
    }

    private async Task<Sample[]> EverydayAsync(NodeFeed feed, int seconds, CancellationToken cancellation)
    {
        _prompts++;
        var samples = new Sample[seconds * Units.SamplesPerSecond];
        for (int at = 0; at < samples.Length; at++)
        {
            if (at % Units.SamplesPerSecond == 0)
            {
                _share = (double)at / samples.Length;
                Show(LessonPhase.Perform, $"No more gestures. For {seconds} s, do other things with that hand: reach, lift, point, scratch.", LessonPlan.Everyday);
            }

            samples[at] = await feed.NextAsync(cancellation);
        }

        return samples;
    }

    private void Show(LessonPhase phase, string text, string gesture) => show(new LessonStatus(phase, text) { Gesture = gesture, Prompt = _prompts, Share = _share });
}
