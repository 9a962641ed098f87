using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Training.Learning;
using SailNode.Training.Markov;
using SailNode.Training.Models;

namespace SailNode.Training.Activity;

/// <summary>Trains the two parts of one node's model. A part is empty if the recordings cannot teach it.</summary>
internal sealed class PartTrainer(string node, IReadOnlyList<Observations> observed, int seed, ITrainingLog log)
{
    private const int CoarseHidden = 12;
    private const int GaitHidden = 21;

    /// <summary>How many examples a network is shown, unless that would repeat each too often.</summary>
    private const int CoarseShowings = 600_000, GaitShowings = 900_000;

    /// <summary>Fewer examples of a class than this, varied copies included, teach nothing.</summary>
    private const int LeastWindows = 10, LeastFrames = 200;
    private const int MostEpochs = 30;
    private const int BoutsToFindPhases = 40;

    /// <param name="neededClasses">The classes without which the network would be of no use.</param>
    public byte[] Coarse(params int[] neededClasses)
    {
        (int[] Input, int Class)[] windows = [.. observed.SelectMany(track => track.Windows)];
        int[] counts = [.. Enumerable.Range(0, CoarseFeatures.Classes).Select(answer => windows.Count(window => window.Class == answer))];
        if (neededClasses.Any(answer => counts[answer] < LeastWindows))
        {
            return [];
        }

        // Halfway to equal weights: transitions are rare, but calling every fidget one costs too.
        var examples = new Examples(CoarseFeatures.Count);
        double total = counts.Sum(count => Math.Sqrt(count));
        foreach ((int[] input, int answer) in windows)
        {
            examples.Add(input, answer, (float)(windows.Length / total / Math.Sqrt(counts[answer])));
        }

        return Part([], Learn($"{node}, coarse network", examples, [CoarseHidden, CoarseFeatures.Classes], CoarseShowings));
    }

    public byte[] Gaits()
    {
        var gaits = observed.SelectMany(track => track.Bouts).ToLookup(bout => bout.Gait, bout => bout.Frames)
            .Where(bouts => bouts.Sum(bout => bout.Count) >= LeastFrames).OrderBy(bouts => bouts.Key).ToList();
        if (gaits.Count < 2)
        {
            return [];
        }

        var examples = new Examples(GaitFeatures.Count);
        double framesEach = gaits.Average(bouts => bouts.Sum(bout => bout.Count));
        foreach ((int index, IEnumerable<List<int[]>> bouts) in gaits.Index())
        {
            float weight = (float)(framesEach / bouts.Sum(bout => bout.Count));
            foreach ((int[] input, int phase) in WithPhases([.. bouts]))
            {
                examples.Add(input, (index * GaitScorer.Phases) + phase, weight);
            }
        }

        QuantisedNetwork network = Learn($"{node}, gait phases", examples, [GaitHidden, gaits.Count * GaitScorer.Phases], GaitShowings);
        return Part([(byte)gaits.Count, .. gaits.Select(bouts => (byte)(bouts.Key - ActivityState.Walking))], network);
    }

    private static byte[] Part(byte[] head, QuantisedNetwork network)
    {
        var writer = new ModelWriter(ModelKind.Activity, []);
        writer.WriteBytes(head);
        network.WriteTo(writer);
        return writer.Finish()[(ModelReader.HeaderBytes + 1)..^ModelReader.ChecksumBytes];
    }

    // The bounce and its slope trace a circle in each step. Each bout is scaled alike, or the states would sort wearers by vigour.
    private static float[][] Rhythm(List<int[]> bout)
    {
        const int Now = GaitFeatures.Described, Step = GaitFeatures.Channels;
        float scale = 1 / MathF.Sqrt(1 + bout.Average(frame => (float)frame[Now] * frame[Now]));
        return [.. bout.Select(frame => new[] { frame[Now] * scale, (frame[Now + Step] - frame[Now - Step]) * scale })];
    }

    private IEnumerable<(int[] Input, int Phase)> WithPhases(List<int[]>[] bouts)
    {
        float[][][] rhythms = [.. bouts.Select(Rhythm)];
        var hmm = new BaumWelch(GaitScorer.Phases, Topology.Cyclic) { Seed = seed }.Gaussian([.. rhythms.Where((_, i) => i % (1 + (bouts.Length / BoutsToFindPhases)) == 0)]);
        return bouts.Zip(rhythms).SelectMany(bout => bout.First.Zip(hmm.BestPath(bout.Second)));
    }

    private QuantisedNetwork Learn(string stage, Examples examples, int[] layers, int showings)
    {
        var network = new Mlp([examples.Width, .. layers], new MlpSettings(WeightDecay: 0.05f), seed);
        int epochs = Math.Clamp(showings / examples.Count, 2, MostEpochs);
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            network.Learn(examples, epoch, epochs);
            log.Progress(stage, (epoch + 1.0) / epochs);
        }

        var quantised = new QuantisedNetwork(network, examples);
        log.Report($"{stage}: {examples.Count:N0} examples, {quantised.Accuracy(network, examples).Integer:P1} of them right");
        return quantised;
    }
}
