using SailNode.Dsp;
using SailNode.Firmware.Hand;

namespace SailNode.Tests.Hand;

[TestClass]
public class HandTests
{
    [TestMethod]
    public void ACellRemembersItsInputUntilItIsReset()
    {
        // The input opens the input gate and sets the candidate to −1; the forget and output gates stand open.
        var layer = new LstmLayer(new DenseLayer(new byte[] { 2, 0, 0, 255, 0, 0, 0, 0 }, new[] { -127, 127, 127, 0 }, 0));
        var output = new int[1];
        layer.Input[0] = 127;
        layer.Step(output);
        Assert.AreEqual(-97, output[0], "tanh(−1) in Q7");

        layer.Input[0] = 0;
        for (int step = 0; step < 10; step++)
        {
            layer.Step(output);
        }

        Assert.IsTrue(output[0] < -90);
        layer.Reset();
        layer.Step(output);
        Assert.AreEqual(0, output[0]);
    }

    [TestMethod]
    public void ACellThatOnlyGrowsSaturates()
    {
        for (int sign = -1; sign <= 1; sign += 2)
        {
            var layer = new LstmLayer(new DenseLayer(new byte[8], new[] { 30_000, 30_000, 30_000, sign * 30_000 }, 0));
            var output = new int[1];
            for (int step = 0; step < 100; step++)
            {
                layer.Step(output);
            }

            Assert.IsTrue(sign * output[0] >= 126 && sign * output[0] <= DenseLayer.MaxInput);
        }
    }

    [TestMethod]
    public void FullScaleMotionSaturatesEveryFeature()
    {
        const int A = Units.MaxAcceleration, G = Units.MaxTurnRate;
        var features = new HandFeatures();
        var frame = new int[HandFeatures.Count];
        for (int part = 0; part < 5; part++)
        {
            int on = part == 2 ? 0 : 1;
            Assert.AreEqual(part == 4, features.TryAdd(new[] { on * A, on * A, -on * A, -on * G, -on * G, on * G }, frame));
        }

        CollectionAssert.AreEqual(new[] { 127, 127, -127, -127, -127, 127, 127, 127, 127, 127, 127, 127, -127 }, frame);
        Assert.IsFalse(features.IsStill);
    }

    [TestMethod]
    public void AJumpAcrossAGapIsNotShaking()
    {
        var features = new HandFeatures();
        var frame = new int[HandFeatures.Count];
        features.TryAdd(new[] { Units.OneG, 0, 0, 0, 0, 0 }, frame);
        features.SkipGap();
        for (int part = 1; part < 5; part++)
        {
            features.TryAdd(new[] { 0, 0, Units.OneG, 0, 0, 0 }, frame);
        }

        CollectionAssert.AreEqual(new[] { 16, 0, 64, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }, frame);
        Assert.IsTrue(features.IsStill);
    }

    [TestMethod]
    public void TheDecoderDropsABlipAndBridgesADoubt()
    {
        const int Lag = HandDecoder.MaxLag, Label = HandDecoder.MaxLabels - 1;
        const string Heard = "..x......xxxxx.xxxx.......................";
        const string Meant = ".........xxxxxxxxxx.......................";
        var decoder = new HandDecoder(HandDecoder.MaxLabels, Lag, 96, 64);
        var logOdds = new int[HandDecoder.MaxLabels];
        for (int frame = 0; frame < Heard.Length; frame++)
        {
            for (int label = 1; label < logOdds.Length; label++)
            {
                logOdds[label] = label == Label && Heard[frame] == 'x' ? 500 : -500;
            }

            int decided = decoder.Advance(logOdds, IntMath.Max(0, logOdds[Label]));
            Assert.AreEqual(frame >= Lag && Meant[frame - Lag] == 'x' ? Label : 0, decided);
            if (frame - Lag == Meant.IndexOf('x'))
            {
                Assert.AreEqual(90, decoder.Confidence);
            }
        }
    }
}
