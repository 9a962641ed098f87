using System.Numerics;
using SailNode.Recordings.Labels;
using SailNode.Recordings.Meaning;
using SailNode.Recordings.Repair;

namespace SailNode.Recordings;

/// <summary>Joins a track's files and its labels into one stream of samples.</summary>
/// <param name="files">This track's.</param>
/// <param name="recording">The files of all tracks on the same clock.</param>
/// <param name="labels">Knows the labels that lie outside the files.</param>
/// <param name="options">The user's flags.</param>
internal sealed class TrackReader(TrackFiles files, IReadOnlyList<TrackFiles> recording, OutsideLabels labels, ReadOptions options)
{
    public TrackFiles Files => files;

    public NameLabel? NameLabel => labels.NameOf(files);

    /// <summary>Where the labels are from, for people; null if there are none.</summary>
    public string? LabelBasis => options.Labels == LabelSource.None ? null
        : NameLabel is { } name ? $"the {name.Source.ToString().ToLowerInvariant()} name"
        : labels.SegmentsOf(files)?.File ?? (files.Main.Table.Columns.Label is { } column ? $"the column {column.Name}" : null);

    /// <param name="report">Takes what is assumed before the first sample, and what was wrong after the last.</param>
    /// <param name="finished">Takes the main file's pass once it is over.</param>
    public IEnumerable<Sample> Read(Action<Finding> report, Action<SensorFile.Reading>? finished = null)
    {
        ReportAssumptions(report);
        float factor = files.PlatformFactor(options, report);
        double origin = files.Main.Meaning.Clock.IsDate ? recording.Select(track => track.Main.Meaning.Clock).Where(clock => clock.IsDate).Min(clock => clock.Start) : 0;
        string? name = NameLabel?.Label;
        Func<long, string>? segments = labels.SegmentsOf(files)?.Open(report);
        using SensorFile.Reading main = files.Main.Open(origin);
        using Follower? gravity = Follow(files.Gravity, origin), gyroscope = Follow(files.Gyroscope, origin);
        var watch = new GravityWatch();
        for (long row = 0; main.TryRead(out Sample sample); row++)
        {
            if (files.IsExport)
            {
                Vector3 acceleration = factor * (sample.Acceleration + (gravity?.At(sample.Time).Acceleration ?? default));
                sample = sample with { Acceleration = acceleration, Turn = gyroscope?.At(sample.Time).Turn ?? sample.Turn };
                if (gravity?.Covers == false || gyroscope?.Covers == false)
                {
                    main.Tally.Add(Flaw.Uncovered, main.Line);
                }
            }

            watch.Add(sample.Acceleration);
            yield return (name ?? segments?.Invoke(row)) is { } label ? sample with { Label = label } : sample;
        }

        foreach (Finding finding in main.Finish().Concat(gravity?.Finish() ?? []).Concat(gyroscope?.Finish() ?? []).Concat(labels.NearTwins(files.Source, main.Tally.Labels)))
        {
            report(finding);
        }

        if (watch.IsRemoved)
        {
            report(new Finding(files.Source, "no gravity", "gravity has been removed from the acceleration; gestures can do without it, but posture, falls and attitude cannot"));
        }

        finished?.Invoke(main);
    }

    private static Follower? Follow(SensorFile? file, double origin) => file is null ? null : new Follower(file.Open(file.Meaning.Clock.IsDate ? origin : 0));

    private void ReportAssumptions(Action<Finding> report)
    {
        foreach (Finding finding in files.All.SelectMany(file => file.Meaning.Findings))
        {
            report(finding);
        }

        if ((files.Gyroscope ?? files.Main).Meaning.Turn is null)
        {
            report(new Finding(files.Source, "no gyroscope", "no gyroscope readings; the turn rate is taken as zero"));
        }

        Format format = files.Main.Meaning.Format;
        if (files.Unused.Count > 0 && format != Format.SensorLogger && format != Format.Phyphox)
        {
            report(new Finding(files.Source, "unused files", $"it is read as one recording with a file for each sensor, which leaves out {files.Unused.Count} more, such as {files.Unused[0].Name}"));
        }
    }
}
