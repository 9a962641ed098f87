using SailNode.Dsp;

namespace SailNode.Tests.Dsp;

[TestClass]
public class IntMathTests
{
    [TestMethod]
    public void SqrtRoundsDownOnBothSidesOfASquare()
    {
        for (long root = 1; root < int.MaxValue; root = (root * 3 / 2) + 1)
        {
            Assert.AreEqual((int)root, IntMath.Sqrt(root * root));
            Assert.AreEqual((int)root - 1, IntMath.Sqrt((root * root) - 1));
        }
    }

    [TestMethod]
    public void Crc32GivesTheStandardCheckValue()
    {
        byte[] digits = { 0, 49, 50, 51, 52, 53, 54, 55, 56, 57 };
        Assert.AreEqual(unchecked((int)0xCBF43926), Crc32.Of(digits, 1, 9));
    }
}
