using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Reference;
using SailNode.Training.Gestures;
using SailNode.Training.Learning;
using SailNode.Training.Markov;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Paper;

/// <summary>Trains the published method: a spotting network, 20 k-means symbols, and a 20-state HMM for each gesture.</summary>
internal static class PaperTrainer
{
    private const int SpotterWidth = 12;
    private const int SpotterBatches = 4000;
    private const int KMeansRounds = 20;
    private const int MaxKMeansPoints = 30_000;

    /// <exception cref="InputException">The recordings or the options do not make a model.</exception>
    public static byte[] Train(IReadOnlyList<Signal> signals, GestureTrainingOptions options, ITrainingLog log)
    {
        var corpus = new GestureCorpus(signals, options.Renamed, log);
        var model = new ModelWriter(ModelKind.ReferenceGesture, CommandCodes.Assign(corpus.Names, options));
        var filtered = new Filtered();
        corpus.Signals.ToList().ForEach(filtered.Add);

        log.Progress("Training the spotter", 0);
        var spotter = new Mlp([PaperFilter.SpotterInputs, SpotterWidth, 2], new MlpSettings(), options.Seed);
        int epochs = 1 + (SpotterBatches * Mlp.BatchSize / filtered.Steps.Count);
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            spotter.Learn(filtered.Steps, epoch, epochs);
            log.Progress("Training the spotter", (epoch + 1.0) / epochs);
        }

        // However much background there is, gesture and background count as equally likely.
        int gestureSteps = Enumerable.Range(0, filtered.Steps.Count).Sum(filtered.Steps.ClassOf);
        spotter.Favour(1, MathF.Log((filtered.Steps.Count - gestureSteps + 1f) / (gestureSteps + 1f)));
        new QuantisedNetwork(spotter, filtered.Steps).WriteTo(model);
        float[][] vectors = [.. filtered.Gestures.SelectMany(gesture => gesture.Vectors)];
        float[][] centres = KMeans.Fit([.. vectors.Where((_, i) => i % (1 + (vectors.Length / MaxKMeansPoints)) == 0)], DiscreteHmm.Symbols, KMeansRounds, new Random(options.Seed));
        model.WriteInt16s(centres.SelectMany(centre => centre).Select(value => (int)Math.Round(value)));

        int done = 0;
        log.Progress("Training the HMMs", 0);
        var hmms = corpus.Names.AsParallel().AsOrdered().Select(name =>
        {
            int[][] sequences = [.. filtered.Gestures.Where(gesture => gesture.Name == name).Select(gesture => gesture.Vectors.Select(vector => KMeans.Nearest(centres, vector)).ToArray())];

            // The windows that will be scored start anywhere in a gesture, so those learnt from do too.
            int[][] windows = [.. sequences.SelectMany((sequence, i) => Windows(sequence, i))];
            var hmm = new BaumWelch(DiscreteHmm.States, Topology.Full) { Seed = options.Seed }.Discrete(windows, DiscreteHmm.Symbols);
            log.Progress("Training the HMMs", (double)Interlocked.Increment(ref done) / corpus.Names.Count);
            return hmm;
        });
        foreach (var hmm in hmms)
        {
            IEnumerable<double> byTarget = Enumerable.Range(0, DiscreteHmm.States).SelectMany(to => hmm.Transitions.Select(row => row[to]));
            model.WriteInt16s(hmm.Start.Concat(byTarget).Concat(hmm.Emissions.Probabilities.SelectMany(row => row)).Select(LogOf));
        }

        return model.Finish();
    }

    private static IEnumerable<int[]> Windows(int[] sequence, int index)
    {
        int first = Math.Min(sequence.Length, Units.SamplesPerSecond - (index * PaperFilter.StepSamples % Units.SamplesPerSecond));
        return sequence[first..].Chunk(Units.SamplesPerSecond).Prepend(sequence[..first]);
    }

    private static int LogOf(double probability) => (int)Math.Round(Math.Log(Math.Clamp(probability, 1e-6, 1)) * Network.OneNat);

    /// <summary>Recordings after the method's own front end.</summary>
    private sealed class Filtered : ISampleSink
    {
        private readonly int[] _inputs = new int[PaperFilter.SpotterInputs];
        private PaperFilter _filter = new();
        private bool _isGesture;

        public Examples Steps { get; } = new(PaperFilter.SpotterInputs);

        public List<(string Name, List<float[]> Vectors)> Gestures { get; } = [];

        public void Add(Signal signal)
        {
            _filter = new PaperFilter();
            foreach ((int start, int end, string label) in signal.Runs())
            {
                _isGesture = label.Length > 0;
                if (_isGesture)
                {
                    Gestures.Add((label, []));
                }

                Array.ForEach(signal.Samples[start..end], sample => sample.FeedTo(this));
            }
        }

        void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
        {
            if (_filter.TryAdd(ax, ay, az, gx, gy, gz, _inputs))
            {
                Steps.Add(_inputs, _isGesture ? 1 : 0);
            }

            if (_isGesture)
            {
                Gestures[^1].Vectors.Add(Array.ConvertAll(_filter.Vector, value => (float)value));
            }
        }

        void ISampleSink.Interrupt()
        {
        }
    }
}
