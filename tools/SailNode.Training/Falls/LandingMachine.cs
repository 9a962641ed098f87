using SailNode.Firmware.Falls;
using SailNode.Training.Models;

namespace SailNode.Training.Falls;

/// <summary>The linear SVM that confirms a fall, fitted by dual coordinate descent on the squared hinge loss.</summary>
internal sealed class LandingMachine
{
    /// <summary>A landing this near the impact, in seconds, belongs to the fall.</summary>
    private const double Near = 1.2;

    /// <summary>One this far from it is something else; in between, the wearer may be kneeling or rolling over.</summary>
    private const double Far = 6;

    /// <summary>
    /// The margins that a landing loses for each cm/s that the wearer had braked before it. People lie down on a floor
    /// in two stages, and the second can be as hard as a slump from a chair. Staged sets seldom show that, so it is not learnt.
    /// </summary>
    private const double LoweringWeight = -0.009;

    private const double Tolerance = 0.005;
    private const double BiasInput = 3;
    private const int Passes = 60;

    private readonly double[] _weights = new double[Landing.Measures];
    private readonly double _bias;

    public LandingMachine(IEnumerable<SensedClip> clips, Random random)
    {
        (int[] Measures, int Sign)[] examples = [.. clips.SelectMany(ExamplesOf)];
        int[] learnt = [.. Enumerable.Range(0, Landing.Lowering)];
        double[] means = [.. learnt.Select(i => examples.Average(example => example.Measures[i]))];
        double[] spreads = [.. learnt.Select(i => Math.Sqrt(1 + examples.Average(example => Math.Pow(example.Measures[i] - means[i], 2))))];
        double[] fitted = Fit([.. examples.Select(example => learnt.Select(i => (example.Measures[i] - means[i]) / spreads[i]).Append(BiasInput).Select(value => value * example.Sign).ToArray())], random);
        Array.ForEach(learnt, i => _weights[i] = fitted[i] / spreads[i]);
        _weights[Landing.Lowering] = LoweringWeight;
        _bias = (fitted[^1] * BiasInput) - learnt.Sum(i => _weights[i] * means[i]);
    }

    /// <summary>A fall's hardest landing, and every landing that is no part of a fall.</summary>
    public static IEnumerable<(int[] Measures, int Sign)> ExamplesOf(SensedClip clip) =>
        clip.Landings.Where(landing => landing.Distance < Near).OrderBy(landing => landing.Distance).Take(1).Select(landing => (landing.Measures, 1))
            .Concat(clip.Landings.Where(landing => landing.Distance > Far).Select(landing => (landing.Measures, -1)));

    public void WriteTo(ModelWriter model)
    {
        const int Unit = GaussianSvm.One << LinearSvm.Fine;
        model.WriteInt16s(_weights.Select(weight => (int)Math.Clamp(Math.Round(weight * Unit), short.MinValue, short.MaxValue)));
        model.WriteInt32((int)Math.Clamp(Math.Round(_bias * Unit), -LinearSvm.MostBias, LinearSvm.MostBias));
    }

    /// <param name="rows">Each example times its sign, so that every product with the weights should reach 1.</param>
    /// <param name="random">Orders each pass.</param>
    private static double[] Fit(double[][] rows, Random random)
    {
        double[] weights = new double[rows[0].Length], duals = new double[rows.Length];
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        for (int pass = 0; pass < Passes; pass++)
        {
            random.Shuffle(order);
            foreach (int at in order)
            {
                double[] row = rows[at];
                double slope = (duals[at] / Tolerance) - 1, curvature = 1 / Tolerance;
                for (int i = 0; i < row.Length; i++)
                {
                    slope += weights[i] * row[i];
                    curvature += row[i] * row[i];
                }

                double change = Math.Max(-duals[at], -slope / curvature);
                duals[at] += change;
                for (int i = 0; i < row.Length; i++)
                {
                    weights[i] += change * row[i];
                }
            }
        }

        return weights;
    }
}
