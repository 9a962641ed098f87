using SailNode.Dsp;
using SailNode.Emulator.Models;
using SailNode.Firmware.Falls;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Tools.Tests.Falls;

[TestClass]
public class FallArithmeticTests
{
    [TestMethod]
    public void TheGaussianSvmFollowsItsFormula()
    {
        const int Inputs = 24, Vectors = 20, Bias = -70;
        var random = new Random(1);
        int[] Draw(int count, int low, int high) => [.. Enumerable.Range(0, count).Select(_ => random.Next(low, high))];
        int[] means = Draw(Inputs, -50, 50), scales = Draw(Inputs, 50, 200), vectors = Draw(Inputs * Vectors, -12, 13), weights = Draw(Vectors, -1000, 1000);
        var model = new ModelWriter(ModelKind.Fall, []);
        model.WriteByte(Vectors);
        model.WriteInt16s([.. means, .. scales]);
        model.WriteBytes([.. vectors.Select(value => (byte)value)]);
        model.WriteInt16s([.. weights, Bias]);
        var svm = new GaussianSvm(new ModelReader(model.Finish()), Inputs);

        foreach (int reach in new[] { 1, 10, 20, 40, 80, 4000 })
        {
            int[] inputs = [.. means.Select(mean => mean + random.Next(-reach, reach))];
            double Distance(int vector) => Enumerable.Range(0, Inputs).Sum(i => Math.Pow(((inputs[i] - means[i]) * scales[i] / 256.0) - vectors[(i * Vectors) + vector], 2));
            double expected = Bias + weights.Select((weight, vector) => weight * Math.Exp(-Distance(vector) / GaussianSvm.KernelWidth)).Sum();
            Assert.AreEqual(expected, svm.Decide(inputs), 0.15 * GaussianSvm.One, $"reach {reach}");
        }
    }

    [TestMethod]
    public void FullScaleInputKeepsEveryLengthPositive()
    {
        var random = new Random(1);
        var attitude = new AttitudeFilter();
        var senses = new FallSenses(attitude);
        int[] sample = new int[6], measures = new int[Onset.Measures];
        for (int tick = 0; tick < 20_000; tick++)
        {
            if (random.Next(tick < 10_000 ? 4 : 60) == 0)
            {
                sample = [.. sample.Select((_, axis) => (axis < 3 ? Units.MaxAcceleration : Units.MaxTurnRate) * ((2 * random.Next(2)) - 1))];
            }

            attitude.Add(sample[0], sample[1], sample[2], sample[3], sample[4], sample[5]);
            if (senses.Averager.TryAdd(sample[0], sample[1], sample[2], sample[3], sample[4], sample[5]))
            {
                senses.Advance();
                senses.Onset.Measure(measures);

                // The last measure is the horizontal speed, whose square is the largest: an overflow would make it zero.
                Assert.IsTrue(tick < 500 || measures[^1] > 0, $"sample {tick}");
            }
        }
    }

    [TestMethod]
    public void AModelWhoseBodyEndsEarlyIsRefused()
    {
        byte[] body = ModelFile.Load("fall").Bytes[(ModelReader.HeaderBytes + 1)..^ModelReader.ChecksumBytes];
        var model = new ModelWriter(ModelKind.Fall, []);
        model.WriteBytes(body.AsSpan(..^1));
        Assert.Contains("damaged", Assert.ThrowsExactly<InputException>(() => new ModelFile("short", model.Finish())).Message);
    }
}
