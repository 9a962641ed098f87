using CsCheck;
using SailNode.Dsp;
using SailNode.Training.Learning;

namespace SailNode.Tools.Tests.Learning;

[TestClass]
public sealed class NetworkTests
{
    [TestMethod]
    public void ThePackedKernelEqualsPlainSums() =>
        Gen.Select(Gen.Int[1, 60], Gen.Int[1, 20], Gen.Int[0, 12], Gen.Int).Sample((inputs, outputs, shift, seed) =>
        {
            var random = new Random(seed);
            int Draw() => random.Next(4) switch { 0 => 0, 1 => 127, 2 => -127, _ => random.Next(-127, 128) };
            int[] weights = [.. Enumerable.Range(0, inputs * outputs).Select(_ => Draw())];
            int[] biases = [.. Enumerable.Range(0, outputs).Select(_ => random.Next(-50_000, 50_000))];
            var layer = new DenseLayer([.. weights.Select(weight => (byte)weight)], biases, shift);
            var next = new DenseLayer(new byte[outputs], [0], 0);
            Enumerable.Range(0, inputs).Select(_ => Draw()).ToArray().CopyTo(layer.Input, 0);
            var linear = new int[layer.PaddedOutputs];

            int largest = layer.RunLinear(linear);
            layer.RunRectified(next);

            int[] plain = [.. biases.Select((bias, o) => (bias + Enumerable.Range(0, inputs).Sum(i => weights[(i * outputs) + o] * layer.Input[i])) >> shift)];
            CollectionAssert.AreEqual(plain, linear[..outputs]);
            CollectionAssert.AreEqual(plain.Select(sum => Math.Clamp(sum, 0, 127)).ToArray(), next.Input[..outputs]);
            Assert.AreEqual(Math.Max(0, plain.Max()), Math.Max(0, largest));
        }, threads: 1);

    [TestMethod]
    public void WeightsThatCouldOverflowALaneDoNotFit()
    {
        Assert.IsTrue(DenseLayer.Fits([.. Enumerable.Repeat((byte)127, 65)], [0]));
        Assert.IsFalse(DenseLayer.Fits([.. Enumerable.Repeat((byte)127, 66)], [0]));
        Assert.IsFalse(DenseLayer.Fits([0], [int.MinValue]));
    }

    [TestMethod]
    public void ANetworkLearnsQuadrantsAndKeepsThemWhenQuantised()
    {
        var random = new Random(1);
        var examples = new Examples(2);
        for (int i = 0; i < 4000; i++)
        {
            int[] point = [random.Next(-127, 128), random.Next(-127, 128)];
            examples.Add(point, point[0] * point[1] > 0 ? 1 : 0);
        }

        var network = new Mlp([2, 10, 7, 2], new MlpSettings(), seed: 1);
        for (int epoch = 0; epoch < 20; epoch++)
        {
            network.Learn(examples, epoch, 20);
        }

        (double asFloat, double asInteger) = new QuantisedNetwork(network, examples).Accuracy(network, examples);
        Assert.IsGreaterThan(0.97, asFloat);
        Assert.AreEqual(asFloat, asInteger, 0.01);
    }
}
