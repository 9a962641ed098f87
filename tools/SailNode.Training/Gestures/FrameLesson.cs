using SailNode.Firmware.Gestures;
using SailNode.Training.Learning;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Examples for the spotter and the scorer, from fresh clips.</summary>
internal sealed class FrameLesson
{
    /// <summary>The scorer is asked about the frame before the latest, so that it sees a little ahead.</summary>
    public const int Lag = 1;

    private const int Background = 0;
    private const double BackgroundShare = 0.45;
    private const int OnsetFrames = 8;
    private const int EdgeFrames = 8;
    private const int SettlingFrames = 16;
    private const int LivelyLevel = 25;
    private const double LivelyKept = 0.7;

    private readonly int[] _scorerInputs = new int[FrameFeatures.ScorerInputs];
    private readonly int[] _spotterInputs = new int[FrameFeatures.SpotterInputs];
    private readonly int _stillLevel;

    public FrameLesson(Stage stage, byte[] states, int frames)
    {
        _stillLevel = stage.Corpus.StillLevel;
        for (int gesture = 0; Scorer.Count < frames * (1 - BackgroundShare); gesture = (gesture + 1) % states.Length)
        {
            StudyGesture(stage.Perform(gesture), 1 + states.Take(gesture).Sum(count => count), states[gesture]);
        }

        while (Scorer.Count < frames)
        {
            StudyBackground(stage.Distract(), stage.Random);
        }
    }

    public Examples Spotter { get; } = new(FrameFeatures.SpotterInputs);

    public Examples Scorer { get; } = new(FrameFeatures.ScorerInputs);

    /// <summary>Where each performance's first frames lie among the spotter's examples.</summary>
    public List<Range> Onsets { get; } = [];

    private void StudyGesture(ClipPlayer clip, int firstState, int states)
    {
        // States share the gesture out by movement as well as by time, so that a hesitation shifts them less.
        double[] steps = [.. Enumerable.Range(clip.First, clip.Length).Select(frame => Math.Sqrt(Movement.Level(clip.SamplesOf(frame)) + 1))];
        double total = steps.Sum(), done = 0;
        int onsetAt = Spotter.Count;
        while (clip.Length > 0 && clip.TryAdvance() && clip.Frame <= clip.Last + EdgeFrames + Lag)
        {
            int about = clip.Frame - Lag, into = about - clip.First;
            if (into >= 0 && into < clip.Length)
            {
                AddForScorer(clip, firstState + (int)((done + (steps[into] / 2)) / total * states));
                done += steps[into];
            }
            else if (about >= 0 && into >= -EdgeFrames / 2 && clip.LabelOf(about).Length == 0)
            {
                AddForScorer(clip, Background);
            }

            if (clip.Frame > clip.First && clip.Frame <= clip.First + OnsetFrames)
            {
                AddForSpotter(clip, isOnset: true);
            }
        }

        Onsets.Add(onsetAt..Spotter.Count);
    }

    private void StudyBackground(ClipPlayer clip, Random random)
    {
        while (clip.TryAdvance())
        {
            double kept = clip.History.MeanLevel(0, 6) > LivelyLevel ? LivelyKept : LivelyKept / 4;
            if (clip.Frame >= SettlingFrames && clip.LabelOf(clip.Frame - Lag).Length == 0 && random.NextDouble() < kept)
            {
                AddForScorer(clip, Background);
                AddForSpotter(clip, isOnset: false);
            }
        }
    }

    private void AddForScorer(ClipPlayer clip, int state)
    {
        FrameFeatures.WriteForScorer(clip.History, 0, _scorerInputs);
        Scorer.Add(_scorerInputs, state);
    }

    private void AddForSpotter(ClipPlayer clip, bool isOnset)
    {
        if (Firmware.Gestures.Spotter.IsRising(clip.History, _stillLevel))
        {
            FrameFeatures.WriteForSpotter(clip.History, _spotterInputs);
            Spotter.Add(_spotterInputs, isOnset ? 1 : Background);
        }
    }
}
