using SailNode.Firmware.Gestures;
using SailNode.Training.Learning;

namespace SailNode.Training.Gestures;

/// <summary>Examples for the checker: whole gestures, parts of gestures, and whatever else fools the scorer.</summary>
internal sealed class ShapeLesson
{
    private const int Background = 0;
    private const int LongAgo = MotionHistory.LevelFrames;

    // The ages that a gesture's last frame has when it becomes a candidate.
    private const int SoonestCheck = 2;
    private const int LatestCheck = 5;

    // The scorer places a new wearer's boundaries less exactly than the labels do: by this share of the length.
    private const double BoundarySpread = 0.07;
    private const double PartsPerPerformance = 0.6;
    private const double PreviousWasHeard = 0.85;
    private const double AnyWindowShare = 0.05;
    private const double FoolingWeight = 2;
    private const int RestShare = 3;
    private const int SettlingFrames = 16;

    private readonly ShapeFeatures _features = new();
    private readonly int[] _inputs = new int[ShapeFeatures.Inputs];
    private readonly Random _random;

    public ShapeLesson(Stage stage, GestureSearch search, int performances, int distractions)
    {
        _random = stage.Random;
        for (int turn = 0; turn < performances; turn++)
        {
            int gesture = turn % stage.Corpus.Names.Count;
            StudyGesture(stage.Perform(gesture), gesture);
        }

        for (int turn = 0; turn < distractions; turn++)
        {
            StudyBackground(stage.Distract(), search);
        }
    }

    public Examples Examples { get; } = new(ShapeFeatures.Inputs);

    /// <returns>The age at which a movement began that has just come to rest; 0 if none has.</returns>
    private static int LoneMovement(ClipPlayer clip)
    {
        MotionHistory history = clip.History;
        int level = history.MeanLevel(SoonestCheck, 14), start = 10, oldest = Math.Min(clip.Frame - 4, MotionHistory.MaxAxisAge);
        if (level < 25 || history.MeanLevel(0, SoonestCheck) * RestShare > level || history.MeanLevel(LatestCheck, LatestCheck + 2) * RestShare < level)
        {
            return 0;
        }

        while (start < oldest && history.MeanLevel(start, start + 4) * RestShare > history.MeanLevel(SoonestCheck, start))
        {
            start++;
        }

        return start < oldest ? start : 0;
    }

    private void StudyGesture(ClipPlayer clip, int gesture)
    {
        int length = clip.Length;
        int previous = _random.NextDouble() < PreviousWasHeard ? clip.PreviousEnd ?? -LongAgo : -LongAgo;
        while (length > 0 && clip.TryAdvance() && clip.Frame <= clip.Last + FrameLesson.Lag + LatestCheck)
        {
            int oldest = clip.Frame - FrameLesson.Lag - clip.First + 1, newest = clip.Frame - FrameLesson.Lag - clip.Last;
            if (newest >= 1)
            {
                Add(clip, Math.Min(newest + Jitter(length), SoonestCheck + (length / 4)), oldest + Jitter(length), clip.Frame - previous, gesture + 1);
                if (_random.NextDouble() < PartsPerPerformance / LatestCheck)
                {
                    Add(clip, SoonestCheck, SoonestCheck + (int)(length * _random.Between(0.2, 0.55)), LongAgo, Background);
                }
            }
            else if (oldest > 7 && oldest - 3 < length * 0.6 && _random.NextDouble() < 2 * PartsPerPerformance / length)
            {
                Add(clip, SoonestCheck, oldest, LongAgo, Background);
            }
        }
    }

    private void StudyBackground(ClipPlayer clip, GestureSearch search)
    {
        search.Restart();
        while (clip.TryAdvance())
        {
            if (clip.Frame >= SettlingFrames && search.TryFind(clip.History) && search.Candidate is { Newest: int newest, Oldest: int oldest } && clip.IsUnlabelledSince(oldest))
            {
                Add(clip, newest, oldest, LongAgo, Background, FoolingWeight);
                Add(clip, newest + Jitter(oldest), oldest + Jitter(oldest), LongAgo, Background, FoolingWeight);
            }

            if (LoneMovement(clip) is > 0 and int start && clip.IsUnlabelledSince(start))
            {
                Add(clip, SoonestCheck + Jitter(start), start + Jitter(start), LongAgo, Background);
            }

            if (clip.Frame > 40 && _random.NextDouble() < AnyWindowShare && clip.History.MeanLevel(SoonestCheck, 12) > 20)
            {
                int any = SoonestCheck + (int)(8 * Math.Pow(Math.Min(8, clip.Frame / 10.0), _random.NextDouble()));
                if (clip.IsUnlabelledSince(any))
                {
                    Add(clip, SoonestCheck, any, LongAgo, Background);
                }
            }
        }
    }

    private int Jitter(int length) => (int)Math.Round(_random.NextGaussian() * (0.7 + (length * BoundarySpread)));

    private void Add(ClipPlayer clip, int newest, int oldest, int lastCommand, int answer, double weight = 1)
    {
        newest = Math.Clamp(newest, SoonestCheck, MotionHistory.MaxAxisAge / 2);
        _features.Write(clip.History, newest, Math.Clamp(oldest, newest + 4, MotionHistory.MaxAxisAge), lastCommand, _inputs);
        Examples.Add(_inputs, answer, (float)weight);
    }
}
