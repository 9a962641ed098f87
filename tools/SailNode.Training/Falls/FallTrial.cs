using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Training.Falls;

/// <summary>What an emulated node made of one clip.</summary>
/// <param name="Clip">As it was recorded.</param>
/// <param name="Fall">The first confirmed fall, if any.</param>
/// <param name="IsWarned">Whether there was any warning.</param>
/// <param name="Lead">Seconds from the first warning in the last second before the impact to the impact.</param>
internal sealed record FallTrial(FallClip Clip, RecognisedEvent? Fall, bool IsWarned, double? Lead)
{
    /// <summary>Sensors and ways of wearing them that a model should cope with.</summary>
    public static IReadOnlyList<(string Name, OtherSensor Sensor)> Conditions { get; } =
    [
        ("as recorded", new()),
        ("any heading", new() { HasAnyHeading = true }),
        ("upside down", new() { HasAnyHeading = true, IsUpsideDown = true }),
        ("20 Hz, unfiltered", new() { Stride = 5 }),
        ("clipped at 8 g", new() { Range = 8 }),
        ("clipped at 4 g", new() { Range = 4 }),
        ("clipped at 2 g", new() { Range = 2 }),
        ("no gyroscope", new() { HasGyro = false }),
        ("begins 1 s before the impact", new() { Lead = 1 }),
        ("20 Hz, 2 g, no gyroscope", new() { Stride = 5, Range = 2, HasGyro = false, HasAnyHeading = true }),
    ];

    public bool IsWarnedInTime => Lead >= Moment.LeastLead;

    /// <summary>Each clip with a model that was trained without its group.</summary>
    public static (FallClip Clip, ModelFile Model)[] TrainWithoutWearer(FallClip[] clips, int groups, ITrainingLog log)
    {
        int[] folds = FallClip.Folds(clips, groups);
        ModelFile[] models = CrossValidation.TrainWithoutEach(clips, folds, others => new FallTrainer(1).Train(others, ITrainingLog.Silent), log);
        return [.. clips.Select((clip, place) => (clip, models[folds[place]]))];
    }

    /// <summary>Plays each clip, as that sensor would have recorded it, through a node with the clip's model.</summary>
    public static FallTrial[] Play(IReadOnlyList<(FallClip Clip, ModelFile Model)> clips, OtherSensor sensor) =>
    [
        .. clips.AsParallel().AsOrdered().Select((pair, place) =>
        {
            Recording recording = Recording.Of(pair.Clip.Name, sensor.Record(pair.Clip, new Random(place)).Samples);
            List<RecognisedEvent> events = Player.EventsOf(recording, new PlayOptions([pair.Model]));
            RecognisedEvent[] warnings = [.. events.Where(sent => sent.Type == EventType.FallWarning)];
            double? lead = warnings.Select(warning => pair.Clip.Impact - warning.Time).FirstOrDefault(lead => lead is >= 0 and <= Moment.MostLead);
            return new FallTrial(pair.Clip, events.Find(sent => sent.Type == EventType.Fall), warnings.Length > 0, lead);
        }),
    ];
}
