namespace SailNode.Recordings.Labels;

/// <summary>The labelled stretches of one recording, from a SensiML label file.</summary>
/// <param name="File">The label file.</param>
/// <param name="Stretches">By row from 0, both ends included, in the order of their starts.</param>
/// <param name="Sessions">How many labelling sessions the file has for the recording; the first is used.</param>
internal sealed record Segments(string File, (long Start, long End, string Label)[] Stretches, int Sessions)
{
    /// <returns>Gives the label of each row, asked in rising order.</returns>
    public Func<long, string> Open(Action<Finding> report)
    {
        if (Sessions > 1)
        {
            report(new Finding(File, "several sessions", $"a recording has {Sessions} labelling sessions; the first is used"));
        }

        int current = 0;
        return row =>
        {
            while (current < Stretches.Length && Stretches[current].End < row)
            {
                current++;
            }

            // One unlabelled row keeps two repetitions that touch from becoming one.
            bool touchesTwin = current + 1 < Stretches.Length && Stretches[current].End == row
                && Stretches[current + 1].Start <= row + 1 && Stretches[current + 1].Label == Stretches[current].Label;
            return current < Stretches.Length && Stretches[current].Start <= row && !touchesTwin ? Stretches[current].Label : "";
        };
    }
}
