using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SailNode.Training.Learning;
using SailNode.Training.Models;

namespace SailNode.Training.Falls;

/// <summary>
/// Trains the warning's SVM on what decides a recording: one frame is enough to warn of a fall, and one is enough to
/// spoil a walk. So it learns from each fall's best frame and each other movement's worst, chosen anew as it goes.
/// </summary>
internal sealed class WarningMachine
{
    private const int Width = ReducedSvm.Width;
    private const int Rounds = 12;
    private const int MostStepsPerRound = 250;
    private const int FallRows = 48;
    private const int PlainRows = 16;
    private const int FramesPerMovement = 60;
    private const double LongestTaughtLead = 0.4;
    private const float PeakRate = 0.04f;
    private const float HardVerdict = -1.5f;
    private const float Noise = 0.15f;

    private readonly Range _used;
    private readonly int[] _means;
    private readonly float[] _spreads;
    private readonly ReducedSvm _svm;

    /// <param name="clips">Each clip with the inputs of its moments.</param>
    /// <param name="used">Which of the inputs it is to look at.</param>
    /// <param name="random">Draws the batches.</param>
    public WarningMachine(IReadOnlyList<(SensedClip Clip, int[][] Inputs)> clips, Range used, Random random)
    {
        _used = used;
        int[][] Where(Func<Moment, bool> isWanted) => [.. clips.SelectMany(clip => clip.Inputs.Where((_, at) => isWanted(clip.Clip.Moments[at])))];
        int[][] falling = Where(moment => moment.IsFalling), safe = Where(moment => moment.IsSafe);
        (_means, _spreads) = Standardisation(falling, safe, used);
        _svm = new ReducedSvm(_means.Length, isFall => RowOf(random.Pick(isFall ? falling : safe)));

        float[][][] Bags(Func<Moment, bool> isWanted, int frames) =>
        [
            .. clips.SelectMany(clip => clip.Clip.Moments.Zip(clip.Inputs).Where(pair => isWanted(pair.First))
                .GroupBy(pair => pair.First.Frame / frames, pair => RowOf(pair.Second), (_, rows) => rows.ToArray())),
        ];
        Train([.. falling.Select(RowOf)], Bags(moment => moment.Lead < LongestTaughtLead, int.MaxValue), Bags(moment => moment.IsSafe, FramesPerMovement), random);
    }

    public float[] Judge(int[][] inputs) => Judge(Array.ConvertAll(inputs, RowOf));

    public void WriteTo(ModelWriter model, double threshold) => _svm.WriteTo(model, _means, _spreads, threshold);

    // Centred on the falls, since that is where the boundary must be drawn finely.
    private static (int[] Means, float[] Spreads) Standardisation(int[][] falling, int[][] safe, Range used)
    {
        static double Variance(int[][] rows, int input) => rows.Average(row => (double)row[input] * row[input]) - Math.Pow(rows.Average(row => row[input]), 2);
        int[] inputs = Enumerable.Range(0, falling[0].Length).ToArray()[used];
        return (
            [.. inputs.Select(input => (int)Math.Round(falling.Average(row => row[input])))],
            [.. inputs.Select(input => (float)Math.Sqrt(1 + ((Variance(falling, input) + Variance(safe, input)) / 2)))]);
    }

    private void Train(float[][] falls, float[][][] fallBags, float[][][] safeBags, Random random)
    {
        float[] noise = [.. Enumerable.Range(0, 1 << 16).Select(_ => (float)random.NextGaussian() * Noise)];
        float[][] plain = [.. safeBags.SelectMany(bag => bag)], hard = plain;
        int stepsPerRound = Math.Min(MostStepsPerRound, 40 + (fallBags.Length / 6));
        for (int step = 0; step < Rounds * stepsPerRound; step++)
        {
            if (step > 0 && step % stepsPerRound == 0)
            {
                falls = [.. Highest(fallBags).Select(best => best.Row)];
                hard = [.. Highest(safeBags).Where(worst => worst.Verdict > HardVerdict).Select(worst => worst.Row).DefaultIfEmpty(plain[0])];
            }

            for (int row = 0; row < ReducedSvm.Batch; row++)
            {
                float[][] source = row < FallRows ? falls : row < FallRows + PlainRows ? plain : hard;
                random.Pick(source).CopyTo(_svm.Rows, row * Width);
            }

            TensorPrimitives.Add(_svm.Rows, noise.AsSpan(random.Next(noise.Length - _svm.Rows.Length), _svm.Rows.Length), _svm.Rows);
            _svm.Learn(FallRows, Adam.Scheduled(PeakRate, (double)step / (Rounds * stepsPerRound)));
        }
    }

    private IEnumerable<(float[] Row, float Verdict)> Highest(float[][][] bags)
    {
        float[] verdicts = Judge([.. bags.SelectMany(bag => bag)]);
        int first = 0;
        foreach (float[][] bag in bags)
        {
            int best = TensorPrimitives.IndexOfMax(verdicts.AsSpan(first, bag.Length));
            yield return (bag[best], verdicts[first + best]);
            first += bag.Length;
        }
    }

    private float[] Judge(float[][] rows)
    {
        var verdicts = new float[rows.Length];
        for (int first = 0; first < rows.Length; first += ReducedSvm.Batch)
        {
            int count = Math.Min(ReducedSvm.Batch, rows.Length - first);
            for (int row = 0; row < count; row++)
            {
                rows[first + row].CopyTo(_svm.Rows, row * Width);
            }

            _svm.Judge();
            Array.Copy(_svm.Verdicts, 0, verdicts, first, count);
        }

        return verdicts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] RowOf(int[] inputs)
    {
        ReadOnlySpan<int> used = inputs.AsSpan(_used);
        var row = new float[used.Length];
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = (used[i] - _means[i]) / _spreads[i];
        }

        return row;
    }
}
