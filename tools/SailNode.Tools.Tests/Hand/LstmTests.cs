using SailNode.Dsp;
using SailNode.Emulator.Models;
using SailNode.Firmware.Hand;
using SailNode.Firmware.Models;
using SailNode.Training;
using SailNode.Training.Hand;

namespace SailNode.Tools.Tests.Hand;

[TestClass]
public sealed class LstmTests
{
    [TestMethod]
    [DataRow(1, 4)]
    [DataRow(3, 3)]
    public void EveryGradientAgreesWithFiniteDifferences(int layers, int width)
    {
        const int Inputs = 2, Classes = 3;
        const float Nudge = 0.01f;
        var random = new Random(1);
        var network = new Lstm(Inputs, layers, width, Classes, random);
        var batch = new LstmBatch(network, steps: 6);
        for (int place = 0; place < batch.Steps * LstmBatch.Lanes; place++)
        {
            batch.Set(place / batch.Steps, place % batch.Steps, RandomFrame(random, Inputs), random.Next(LstmBatch.Unknown, Classes));
        }

        double Loss()
        {
            batch.Forward();
            return -batch.Verdicts().Sum(verdict => Math.Log(verdict.Probability));
        }

        // An earlier batch leaves memory to start from, and gradients that must not linger.
        batch.Forward();
        batch.Backward();
        batch.CarryOver();
        batch.Forward();
        batch.Backward();

        foreach ((LinearMap map, float[] gradient) in network.Maps.Zip(batch.Gradients))
        {
            Assert.IsGreaterThan(0.05f, gradient.Max(Math.Abs));
            for (int at = 0; at < gradient.Length; at++)
            {
                float weight = map.Weights[at];
                map.Weights[at] = weight + Nudge;
                double above = Loss();
                map.Weights[at] = weight - Nudge;
                double slope = (above - Loss()) / (2 * Nudge);
                map.Weights[at] = weight;
                Assert.AreEqual(slope, gradient[at], 3e-4 + (Math.Abs(slope) * 1e-3), $"weight {at}");
            }
        }
    }

    [TestMethod]
    [DataRow(1, 12, 1000)]
    [DataRow(2, 256, 30)]
    public void TheNodesIntegersFollowTheFloatingPointNetwork(int layers, int width, int steps)
    {
        var random = new Random(2);
        var network = new Lstm(HandFeatures.Count, layers, width, 2, random);

        // Trained weights are larger than the first ones.
        network.Add(network, 1.5f);
        var model = new ModelReader(HandModel.Write(network, ["none", "stir"]));
        model.ReadBytes(4);
        var device = new HandNetwork(model, 2);
        var batch = new LstmBatch(network, steps: 1);
        var pairs = new List<(double Float, double Integer)>();
        for (int step = 0; step < steps; step++)
        {
            int[] frame = RandomFrame(random, HandFeatures.Count);
            frame.CopyTo(device.Input, 0);
            device.Step();
            batch.Set(0, 0, frame, 1);
            batch.Forward();
            batch.CarryOver();
            double probability = batch.Verdicts().First().Probability;
            pairs.Add((Math.Log(probability / (1 - probability)) + HandModel.ActivityBonus, (double)device.Output[1] / Network.OneNat));
        }

        double signal = pairs.Sum(pair => pair.Float * pair.Float), error = pairs.Sum(pair => Math.Pow(pair.Float - pair.Integer, 2));
        Assert.IsLessThan(0.15, Math.Sqrt(error / signal));
    }

    [TestMethod]
    public void ThePublishedSizeIsSaidToBeBeyondANode()
    {
        var log = new NotedLog();
        var model = new ModelFile("large", HandModel.Write(new Lstm(HandFeatures.Count, 2, 256, 2, new Random(1)), ["none", "stir"]));

        WristBudget.Report(model, WristScript.Signal("p_1", ("", 2)).Track, log);

        Assert.Contains("beyond a wrist node's budget", Assert.ContainsSingle(log.Warnings));
    }

    [TestMethod]
    public void EarlyStoppingWaitsOutItsPatienceAndKeepsTheBestEpoch()
    {
        var stopping = new EarlyStopping(maxEpochs: 100, patience: 3);
        double[] errors = [0.9, 0.5, 0.6, 0.7, 0.4, 0.5, 0.4, 0.6, 0.1];

        bool[] improved = [.. errors.TakeWhile(_ => !stopping.IsOver).Select(stopping.TryImprove)];

        CollectionAssert.AreEqual(new[] { true, true, false, false, true, false, false, false }, improved);
        Assert.AreEqual(5, stopping.BestEpoch);
    }

    private static int[] RandomFrame(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => (int)random.Between(-100, 100))];
}
