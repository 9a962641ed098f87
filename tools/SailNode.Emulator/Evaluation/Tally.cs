namespace SailNode.Emulator.Evaluation;

/// <summary>How many were right, of how many reported and how many true. A ratio of nothing is NaN.</summary>
internal readonly record struct Tally(int Hits, int Reported, int True)
{
    public double Precision => (double)Hits / Reported;

    public double Recall => (double)Hits / True;

    public double F1 => 2.0 * Hits / (Reported + True);

    public static Tally operator +(Tally a, Tally b) => new(a.Hits + b.Hits, a.Reported + b.Reported, a.True + b.True);
}
