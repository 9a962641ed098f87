using SailNode.Dsp;
using SailNode.Firmware.Falls;
using SailNode.Training.Learning;
using SailNode.Training.Markov;
using SailNode.Training.Models;

namespace SailNode.Training.Falls;

/// <summary>
/// The codebook and the HMMs. Labels say little about how a movement begins, so the windows of falls are clustered
/// into three kinds, and so are those of other movements; each kind trains one HMM.
/// </summary>
internal sealed class TrainedBank
{
    private const int WindowsPerSide = 1500;

    private readonly int[] _splits;
    private readonly byte[] _emissions = new byte[Codebook.Symbols * HmmBank.AllStates];
    private readonly short[] _ends = new short[HmmBank.AllStates];

    public TrainedBank(IReadOnlyList<SensedClip> clips, Random random)
    {
        int[][][] falling = DrawWindows(clips, moment => moment.IsFalling, random), safe = DrawWindows(clips, moment => moment.IsSafe, random);
        _splits = LbgTree.Fit(falling.Concat(safe).SelectMany(window => window.Where((_, frame) => frame % 3 == 0)));
        var codebook = new Codebook(_splits);
        int model = 0;
        foreach (int[][][] kind in Kinds(falling, HmmBank.FallModels, random).Concat(Kinds(safe, HmmBank.Models - HmmBank.FallModels, random)))
        {
            int[][] sequences = [.. kind.Select(window => Array.ConvertAll(window, codebook.SymbolOf))];
            Quantise(new BaumWelch(HmmBank.States, Topology.LeftToRight) { Rounds = 6 }.Discrete(sequences, Codebook.Symbols), model++);
        }
    }

    /// <summary>The SVM's inputs at each of the clip's moments, by the device's code: the measures, then the likelihoods.</summary>
    public int[][] InputsOf(SensedClip clip)
    {
        var bank = new HmmBank(_emissions, _ends);
        var codebook = new Codebook(_splits);
        int next = 0;
        return [.. clip.Moments.Select(moment =>
        {
            while (next < moment.Window + HmmBank.Window)
            {
                bank.Slide(codebook.SymbolOf(clip.Observations[next++]));
            }

            var inputs = new int[Onset.Measures + HmmBank.Models];
            moment.Measures.CopyTo(inputs, 0);
            bank.Score(inputs, Onset.Measures);
            return inputs;
        })];
    }

    public void WriteTo(ModelWriter model)
    {
        model.WriteInt32s(_splits);
        model.WriteBytes(_emissions);
        model.WriteInt16s(_ends.Select(cost => (int)cost));
    }

    private static int[][][] DrawWindows(IReadOnlyList<SensedClip> clips, Func<Moment, bool> isWanted, Random random)
    {
        (SensedClip Clip, int Window)[] all = [.. clips.SelectMany(clip => clip.Moments.Where(isWanted).Select(moment => (clip, moment.Window)))];
        random.Shuffle(all);
        return [.. all.Take(WindowsPerSide).Select(drawn => drawn.Clip.Observations.GetRange(drawn.Window, HmmBank.Window).ToArray())];
    }

    private static IEnumerable<int[][][]> Kinds(int[][][] windows, int count, Random random)
    {
        float[][] points = [.. windows.Select(window => window.SelectMany(frame => frame).Select(value => (float)value).ToArray())];
        float[][] centres = KMeans.Fit(points, count, 10, random);
        ILookup<int, int[][]> kinds = windows.Index().ToLookup(window => KMeans.Nearest(centres, points[window.Index]), window => window.Item);
        return Enumerable.Range(0, count).Select(kind => kinds.Contains(kind) ? [.. kinds[kind]] : windows);
    }

    private static double Cost(double probability) => -Math.Log(probability) * Network.OneNat;

    private void Quantise(HiddenMarkovModel<int, DiscreteEmissions> hmm, int model)
    {
        double moves = 0;
        for (int state = 0; state < HmmBank.States; state++)
        {
            int column = (model * HmmBank.States) + state;
            double stay = Cost(hmm.Transitions[state][state]);
            for (int symbol = 0; symbol < Codebook.Symbols; symbol++)
            {
                _emissions[(symbol * HmmBank.AllStates) + column] = (byte)Math.Min(byte.MaxValue, Math.Round(Cost(hmm.Emissions.Probabilities[state][symbol]) + stay));
            }

            _ends[column] = (short)Math.Round(moves - stay);
            moves += state + 1 < HmmBank.States ? Cost(hmm.Transitions[state][state + 1]) - stay : 0;
        }
    }
}
