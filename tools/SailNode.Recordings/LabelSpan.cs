namespace SailNode.Recordings;

/// <summary>A run of samples with one label, from the first one's time to the last one's.</summary>
internal readonly record struct LabelSpan(double Start, double End, string Label)
{
    /// <summary>Every run, the unlabelled ones too. A pause in the recording ends a run.</summary>
    public static List<LabelSpan> Of(IEnumerable<Sample> samples)
    {
        var spans = new List<LabelSpan>();
        foreach (Sample sample in samples)
        {
            if (spans.Count > 0 && spans[^1].Label == sample.Label && sample.Time - spans[^1].End < Resampling.PauseSeconds)
            {
                spans[^1] = spans[^1] with { End = sample.Time };
            }
            else
            {
                spans.Add(new LabelSpan(sample.Time, sample.Time, sample.Label));
            }
        }

        return spans;
    }
}
