using SailNode.Emulator.Models;
using SailNode.Recordings;
using SailNode.Training.Gestures;

namespace SailNode.Tools.Tests.Gestures;

[TestClass]
public sealed class CommandCodesTests
{
    private static readonly GestureTrainingOptions Retraining = new() { Previous = BuiltInModels.Gesture };

    [TestMethod]
    public void AGestureKeepsItsCodeAndANewOneInheritsNone() =>
        CollectionAssert.AreEqual(new[] { (6, "clap"), (2, "go-away"), (5, "stand-up") }, CommandCodes.Assign(["clap", "go-away", "stand-up"], Retraining));

    [TestMethod]
    public void ACodeIsNotTakenSilentlyFromAnotherGesture()
    {
        GestureTrainingOptions options = Retraining with { Codes = new Dictionary<string, int> { ["clap"] = 2 } };
        Assert.Contains("belongs to \"go-away\"", Assert.Throws<InputException>(() => CommandCodes.Assign(["clap", "go-away"], options)).Message);
    }
}
