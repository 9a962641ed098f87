using SailNode.Dsp;
using SailNode.Firmware.Falls;

namespace SailNode.Tests.Falls;

[TestClass]
public class FallKernelTests
{
    [TestMethod]
    public void ATreeThatHalvesOneInputNumbersItsSteps()
    {
        var splits = new int[Codebook.Numbers];
        for (int level = 0, node = 0; node < Codebook.Symbols - 1; level++)
        {
            for (int cell = 0, width = Codebook.Symbols >> level; cell < 1 << level; cell++, node++)
            {
                splits[(node * Codebook.NumbersPerSplit) + 2] = -1;
                splits[(node * Codebook.NumbersPerSplit) + 4] = (cell * width) + (width / 2) - 1;
            }
        }

        var codebook = new Codebook(splits);
        for (int step = 0; step < Codebook.Symbols; step++)
        {
            Assert.AreEqual(step, codebook.SymbolOf(new[] { 99, -99, -step, 7 }));
        }
    }

    [TestMethod]
    public void TheBankFindsTheBestOfAllPaths()
    {
        var emissions = new byte[Codebook.Symbols * HmmBank.AllStates];
        var ends = new short[HmmBank.AllStates];
        for (int at = 0; at < emissions.Length; at++)
        {
            emissions[at] = (byte)(at * at % 251);
            ends[at % ends.Length] = (short)((at * 37 % 200) - 100);
        }

        int[] symbols = { 9, 9, 63, 0, 17, 17, 5, 40, 41, 2, 33, 8 };
        var bank = new HmmBank(emissions, ends);
        foreach (int symbol in symbols)
        {
            bank.Slide(symbol);
        }

        var scores = new int[1 + HmmBank.Models];
        bank.Score(scores, 1);
        for (int model = 1; model < HmmBank.Models; model++)
        {
            Assert.AreEqual(LeastCost(emissions, ends, symbols, 0) - LeastCost(emissions, ends, symbols, model), scores[1 + model] - scores[1]);
        }
    }

    [TestMethod]
    [DataRow(3, true)]
    [DataRow(16, true)]
    [DataRow(1, false)]
    public void ALandingIsFoundOnceAndOnlyAfterABump(int load, bool isLanding)
    {
        var attitude = new AttitudeFilter();
        var senses = new FallSenses(attitude);
        var measures = new int[Landing.Measures];
        int foundAt = 0;
        for (int sample = 0; sample < 700; sample++)
        {
            int ax = sample < 400 ? 0 : sample < 412 ? -load * Units.OneG : -Units.OneG, az = sample < 400 ? Units.OneG : 0;
            attitude.Add(ax, 0, az, 0, 0, 0);
            if (senses.Averager.TryAdd(ax, 0, az, 0, 0, 0))
            {
                senses.Advance();
                foundAt += senses.Landing.TryMeasure(measures) ? sample : 0;
            }
        }

        Assert.AreEqual(isLanding ? 407 + (Landing.Delay * FallSenses.SamplesPerFrame) : 0, foundAt);
    }

    // Tries every pair of frames at which the path could move on.
    private static int LeastCost(byte[] emissions, short[] ends, int[] symbols, int model)
    {
        int least = int.MaxValue;
        for (int second = 1; second <= HmmBank.Window; second++)
        {
            for (int third = second + 1; third <= HmmBank.Window + 1; third++)
            {
                int cost = 0, state = 0;
                for (int frame = 0; frame < HmmBank.Window; frame++)
                {
                    state = (model * HmmBank.States) + (frame < second ? 0 : frame < third ? 1 : 2);
                    cost += emissions[(symbols[symbols.Length - HmmBank.Window + frame] * HmmBank.AllStates) + state];
                }

                least = IntMath.Min(least, cost + ends[state]);
            }
        }

        return least;
    }
}
