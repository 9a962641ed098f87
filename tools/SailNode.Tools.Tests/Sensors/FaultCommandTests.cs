using SailNode.Drivers;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Sensors;

[TestClass]
public sealed class FaultCommandTests
{
    private const double FirstCommandAt = 2;

    private static readonly GeneratedHand Hand = new GeneratedHand().Rest(FirstCommandAt).Perform("sit-down").Rest(4).Perform("stand-up").Rest(1);

    public static IEnumerable<(string, bool)> Wirings => Bench.Wirings;

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void AGestureThatAFaultBreaksGivesNoCommandAndTheNextOneDoes(string chip, bool isOnSpi)
    {
        string CommandsWith(params PlannedFault[] faults) => string.Join(
            ' ',
            Player.EventsOf(Recording.Of("hand", Hand.Samples), new PlayOptions([BuiltInModels.Gesture]) { Sensor = Bench.Wired(chip, isOnSpi) with { Faults = faults } })
                .Select(command => command.Label));

        Assert.AreEqual("sit-down stand-up", CommandsWith());
        foreach (SensorFault kind in PlannedFault.Kinds)
        {
            Assert.AreEqual("stand-up", CommandsWith(new PlannedFault(kind, FirstCommandAt + 0.15)), $"{kind}");
        }
    }

    [TestMethod]
    public void RunTakesTheSensorsOptionsAndWarnsOfFaults()
    {
        using var scratch = new Scratch();
        Tool run = Tool.Run("run", WriteHand(scratch), "--chip", "lsm6dsox", "--bus", "spi", "--fault", "chip-reset", "--gyro-bias", "5", "--clock-error", "-4").Succeeded();

        Assert.Contains("stand-up", Assert.ContainsSingle(run.Lines));
        Assert.Contains("sensor fault 1 (chip-reset)", run.Error);
    }

    [TestMethod]
    [DataRow("--chip", "bmi270", "choose from mpu6050")]
    [DataRow("--bus", "can", "choose i2c or spi")]
    [DataRow("--bus", "spi", "mpu6050 has no SPI")]
    [DataRow("--fault", "smoke", "choose from nack")]
    [DataRow("--fault", "nack@soon", "time in seconds")]
    [DataRow("--gyro-bias", "NaN", "--gyro-bias must be")]
    [DataRow("--clock-error", "-100", "--clock-error must be")]
    public void ABadSensorOptionIsOneLine(string option, string value, string cause)
    {
        using var scratch = new Scratch();

        Tool.Run("run", WriteHand(scratch), option, value).FailedWith(cause);
    }

    private static string WriteHand(Scratch scratch)
    {
        RecordingWriter.Save(scratch["hand.csv"], Hand.Samples);
        return scratch["hand.csv"];
    }
}
