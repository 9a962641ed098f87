using System.Numerics;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Activity;

/// <summary>How activity is recognised with the nodes worn in one way.</summary>
/// <param name="Wearing">The way, in words.</param>
/// <param name="Recalls">For each steady state that is labelled, the share of its time in which it was reported.</param>
/// <param name="Transitions">The changes of posture.</param>
/// <param name="AwakeShare">The share of time in which the waist's gait HMMs ran, if it was played alone.</param>
internal sealed record ActivityStudy(string Wearing, IReadOnlyList<(string Label, double Recall)> Recalls, Tally Transitions, double? AwakeShare)
{
    /// <summary>A change of posture is found if its reported start lies this close before its label, or after.</summary>
    private const double EarlySeconds = 2, LateSeconds = 1;

    private static readonly (string Name, bool HasFoot, Func<Random, Quaternion> Turn)[] Wearings =
    [
        ("waist and foot", true, _ => Quaternion.Identity),
        ("waist alone", false, _ => Quaternion.Identity),
        ("waist alone, any heading", false, Heading),
        ("waist alone, upside down", false, random => Heading(random) * Quaternion.CreateFromAxisAngle(Vector3.UnitX, MathF.PI)),
        ("waist alone, any way round", false, RandomDraws.NextOrientation),
    ];

    /// <summary>For each person, a model that was trained without their group.</summary>
    public static Func<string, ModelFile> TrainWithoutWearer(Signal[] signals, int groups, ITrainingLog log)
    {
        Dictionary<string, int> groupOf = signals.Select(signal => signal.Person).Distinct().Order(StringComparer.Ordinal).Index().ToDictionary(person => person.Item, person => person.Index % groups);
        if (groupOf.Count < groups)
        {
            throw new InputException($"{groups} groups need as many people, but the recordings have {groupOf.Count}");
        }

        ModelFile[] models = CrossValidation.TrainWithoutEach(
            signals, Array.ConvertAll(signals, signal => groupOf[signal.Person]), others => ActivityTrainer.Train(others, 1, ITrainingLog.Silent), log);
        return person => models[groupOf[person]];
    }

    /// <summary>Plays every recording that has a waist, in each way of wearing.</summary>
    public static IEnumerable<ActivityStudy> Run(Signal[] signals, Func<string, ModelFile> modelOf)
    {
        Signal[][] recordings = [.. signals.GroupBy(signal => signal.Recording).Select(tracks => tracks.ToArray()).Where(tracks => tracks.Any(IsWaist))];
        if (recordings.Length == 0)
        {
            throw new InputException("no recording is from a waist");
        }

        return Wearings.Where(wearing => !wearing.HasFoot || signals.Any(signal => signal.Role == NodeRole.Foot)).Select(wearing =>
        {
            Trial[] trials = [.. recordings.Index().AsParallel().AsOrdered().Select(recording => Trial.Play(
                Worn(recording.Item, wearing.HasFoot, wearing.Turn(new Random(recording.Index))), new PlayOptions([modelOf(recording.Item[0].Person)]), new Dictionary<string, string>()))];
            Scorecard card = Judge.Score(modelOf(signals[0].Person), trials);
            double awake = trials.Sum(trial => trial.Awake.Sum(span => span.End - span.Start)) / trials.Sum(trial => trial.Seconds + Resampling.RestSeconds);
            return new ActivityStudy(
                wearing.Name,
                [.. card.Labels.Where(label => IsSteady(label) && card.TallyOf(label).True > 0).Select(label => (label, card.TallyOf(label).Recall))],
                trials.Select(MatchChanges).Aggregate((sum, next) => sum + next),
                wearing.HasFoot ? null : awake);
        });
    }

    private static Quaternion Heading(Random random) => Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)random.Between(0, 2 * Math.PI));

    private static bool IsWaist(Signal signal) => signal.Role is null or NodeRole.Waist;

    private static bool IsSteady(string label) => Observations.StateOf(label) is > ActivityState.None and <= ActivityState.Running;

    private static bool IsChangeOfPosture(string label) => Observations.StateOf(label) is >= ActivityState.SitToStand and <= ActivityState.LieToStand;

    private static Recording Worn(Signal[] tracks, bool hasFoot, Quaternion turn) => tracks[0].Recording with
    {
        Tracks =
        [
            .. tracks.Where(signal => IsWaist(signal) || (hasFoot && signal.Role == NodeRole.Foot)).Select(signal => signal.Track with
            {
                Read = () => signal.Samples.Select(sample => sample.Turned(turn)),
            }),
        ],
    };

    // What is reported in unlabelled time may well have happened, so it counts neither way.
    private static Tally MatchChanges(Trial trial)
    {
        List<RecognisedEvent> unmatched = [.. trial.Events.Where(state => IsChangeOfPosture(state.Label))];
        LabelSpan[] changes = [.. trial.Truth.Where(span => IsChangeOfPosture(span.Label))];
        int hits = changes.Count(change =>
            unmatched.Find(state => state.Label == change.Label && state.Start >= change.Start - EarlySeconds && state.Start <= change.End + LateSeconds) is { } hit && unmatched.Remove(hit));
        return new Tally(hits, hits + unmatched.Count(state => trial.Truth.Any(span => span.Label.Length > 0 && span.Start <= state.Start && state.Start <= span.End)), changes.Length);
    }
}
