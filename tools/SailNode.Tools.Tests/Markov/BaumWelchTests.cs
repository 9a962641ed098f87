using SailNode.Training.Markov;

namespace SailNode.Tools.Tests.Markov;

[TestClass]
internal sealed class BaumWelchTests
{
    [TestMethod]
    public void LearnsTheDurationsAndSymbolsOfALeftToRightSource()
    {
        var random = new Random(1);
        int[] Run(int symbol, int length) => [.. Enumerable.Range(0, length).Select(_ => random.Next(10) == 0 ? 3 : symbol)];
        int[][] sequences = [.. Enumerable.Range(0, 100).Select(_ => (int[])[.. Run(2, 4), .. Run(0, 20), .. Run(1, 6)])];

        var model = new BaumWelch(3, Topology.LeftToRight).Discrete(sequences, 5);

        Assert.AreEqual(0.25, model.Transitions[0][1], 0.02);
        Assert.AreEqual(0.05, model.Transitions[1][2], 0.01);
        Assert.AreEqual(0, model.Transitions[2][0]);
        Assert.AreEqual(0.9, model.Emissions.Probabilities[1][0], 0.03);
        Assert.AreEqual(1e-3, model.Emissions.Probabilities[1][4], 1e-4);
    }

    [TestMethod]
    public void ACyclicModelGoesRoundOnceInEachPeriodWhateverThePhase()
    {
        var random = new Random(2);
        float[][] Circles(double period, double phase) =>
            [.. Enumerable.Range(0, (int)(10 * period)).Select(t => Math.SinCos(Math.Tau * ((t / period) + phase))).Select(at => new[] { (float)at.Sin + (random.NextSingle() / 5), (float)at.Cos })];

        var model = new BaumWelch(6, Topology.Cyclic).Gaussian([.. Enumerable.Range(0, 8).Select(i => Circles(15 + i, random.NextDouble()))]);

        int[] path = model.BestPath(Circles(25, 0.3));
        Assert.AreEqual(60, path.Zip(path.Skip(1)).Count(pair => pair.First != pair.Second), 1);
        Assert.IsGreaterThan(model.LogLikelihood([.. Circles(20, 0).Reverse()]) + 200, model.LogLikelihood(Circles(20, 0)));
    }

    [TestMethod]
    [DataRow(Topology.LeftToRight)]
    [DataRow(Topology.Cyclic)]
    [DataRow(Topology.Full)]
    public void ForwardAndViterbiAgreeWithTryingEveryPath(Topology topology)
    {
        var random = new Random(3);
        int[][] sequences = [[], .. Enumerable.Range(0, 5).Select(_ => Enumerable.Range(0, 9).Select(t => ((t / 2) + random.Next(2)) % 4).ToArray())];
        var model = new BaumWelch(3, topology).Discrete(sequences, 4);
        int[] seen = [0, 1, 1, 3, 2, 0];
        double Likelihood(int[] path) => path
            .Select((state, t) => (t == 0 ? model.Start[state] : model.Transitions[path[t - 1]][state]) * model.Emissions.Probabilities[state][seen[t]])
            .Aggregate((a, b) => a * b);
        double[] all = [.. Enumerable.Range(0, 729).Select(n => Likelihood([.. seen.Select((_, t) => n / (int)Math.Pow(3, t) % 3)]))];

        Assert.AreEqual(Math.Log(all.Sum()), model.LogLikelihood(seen), 1e-9);
        Assert.AreEqual(1, Likelihood(model.BestPath(seen)) / all.Max(), 1e-9);
    }
}
