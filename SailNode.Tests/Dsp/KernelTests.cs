using SailNode.Dsp;

namespace SailNode.Tests.Dsp;

[TestClass]
public class KernelTests
{
    [TestMethod]
    public void FramesAreMeansAtFullScaleOfEitherSign()
    {
        const int A = Units.MaxAcceleration, G = Units.MaxTurnRate;
        var frames = new FrameAverager(15);
        for (int sign = -1; sign <= 1; sign += 2)
        {
            for (int i = 1; i <= 15; i++)
            {
                Assert.AreEqual(i == 15, frames.TryAdd(sign * A, -sign * A, sign * A, -sign * G, sign * i, -sign * G));
            }

            CollectionAssert.AreEqual(new[] { sign * A, -sign * A, sign * A, -sign * G, sign * 8, -sign * G }, frames.Frame);
        }
    }

    [TestMethod]
    public void TheCompanderIsASignedRootThatSaturates()
    {
        Assert.AreEqual(0, Compander.Compress(0));
        Assert.AreEqual(40, Compander.Compress(100));
        Assert.AreEqual(-40, Compander.Compress(-100));
        Assert.AreEqual(127, Compander.Compress(Compander.FullScale - 1));
        Assert.AreEqual(127, Compander.Compress(int.MaxValue));
        Assert.AreEqual(-127, Compander.Compress(int.MinValue));
    }

    [TestMethod]
    public void NegativeLanesDoNotDisturbTheirNeighbours()
    {
        var layer = new DenseLayer(new byte[] { 0x81, 127, 0xFF, 3, 0x81, 0x81, 1, 0 }, new[] { -5, 0, 7, 1 }, 1);
        layer.Input[0] = 127;
        layer.Input[1] = -127;
        var output = new int[layer.PaddedOutputs];

        Assert.AreEqual(16129, layer.RunLinear(output));
        CollectionAssert.AreEqual(new[] { -3, 16129, -124, 191, 0, 0 }, output);
    }

    [TestMethod]
    public void ViterbiCarriesTheTagOfTheBestPath()
    {
        int[] scores = { Viterbi.Unreached, Viterbi.Unreached };
        Viterbi.Advance(scores, new[] { -9, -9 }, 0, 2, 1, -4, 0);
        Viterbi.Advance(scores, new[] { 5, -9 }, 0, 2, 2, -4, 0);
        int best = Viterbi.Advance(scores, new[] { -9, 7 }, 0, 2, 3, -4, 1);

        Assert.AreEqual(((5 + 6) << Viterbi.TagBits) + 2, best);
        Assert.AreEqual(((5 - 5) << Viterbi.TagBits) + 2, scores[0]);
    }

    [TestMethod]
    public void TheMountingsAreTwentyFourDifferentRotations()
    {
        var seen = new bool[216];
        for (int order = 0; order < Mounting.Orders; order++)
        {
            var mounting = new Mounting(order, false);
            int key = 0, handedness = mounting.SourceOf(1) == (mounting.SourceOf(0) + 1) % 3 ? 1 : -1;
            for (int axis = 0; axis < 3; axis++)
            {
                key = (key * 6) + (mounting.SourceOf(axis) * 2) + (mounting.AccelerationSign(axis) < 0 ? 1 : 0);
                handedness *= mounting.TurnSign(axis);
            }

            Assert.IsFalse(seen[key]);
            Assert.AreEqual(1, handedness);
            seen[key] = true;
        }
    }
}
