using SailNode.Cli.Flashing;
using SailNode.Dsp;
using SailNode.Emulator;
using SailNode.Firmware.Boards;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Flashing;

[TestClass]
public sealed class BoardProfileTests
{
    [TestMethod]
    [DataRow("esp32-devkit", 21, 22, 0, 2)]
    [DataRow("esp32-devkit-rev3", 21, 22, 0, 2)]
    [DataRow("m5stickc-plus", 21, 22, 37, 10)]
    [DataRow("m5stickc-plus2", 21, 22, 37, 19)]
    [DataRow("atom-matrix", 25, 21, 39, 27)]
    [DataRow("atoms3", 38, 39, 41, 16)]
    [DataRow("xiao-esp32s3", 5, 6, 0, 21)]
    [DataRow("xiao-esp32c3", 6, 7, 9, -1)]
    [DataRow("waveshare-s3-matrix", 11, 12, 0, 14)]
    public void EachBoardHasItsMakersPins(string board, int sda, int scl, int button, int led)
    {
        Wiring wiring = WiringPlan.Of(BoardProfile.Load(board));
        Assert.AreEqual((sda, scl, button, led), (wiring[Wire.Sda], wiring[Wire.Scl], wiring[Wire.Button], wiring[Wire.Led]));
    }

    [TestMethod]
    public void ThePlus2HoldsItsPowerAndMeasuresItsBatteryOnChannelTwo()
    {
        Wiring wiring = WiringPlan.Of(BoardProfile.Load("m5stickc-plus2"));
        Assert.AreEqual((4, 2, false), (wiring[Wire.HeldHigh], wiring[Wire.BatteryChannel], wiring.Has(Wire.ButtonPullUp)));
    }

    [TestMethod]
    public void OwnWiringReplacesAndRemovesWhatItsBaseHas()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["mine.json"], """
            { "version": 1, "base": "esp32-devkit-rev3", "i2c": null, // on SPI instead
              "spi": { "sck": 18, "miso": 19, "mosi": 23, "cs": 5 }, "buzzer": { "pin": 25, "drive": "low" }, "warning": { "pin": 26 } }
            """);
        BoardProfile board = BoardProfile.Load(scratch["mine.json"]);
        Wiring wiring = WiringPlan.Of(board);
        Assert.AreEqual(("ESP32_REV3", -1, 5, 2), (board.Target, wiring[Wire.Sda], wiring[Wire.SpiSelect], wiring[Wire.Led]));
        Assert.AreEqual((Drive.Low, Drive.High), ((Drive)wiring[Wire.BuzzerDrive], (Drive)wiring[Wire.WarningDrive]));
    }

    [TestMethod]
    [DataRow("'button': 21", "GPIO 21 is both i2c.sda and button")]
    [DataRow("'led': { 'pin': 34 }", "can only be an input")]
    [DataRow("'led': { 'pin': 6 }", "flash memory")]
    [DataRow("'led': { 'pin': 4, 'drive': 'tone' }", "high, low, ws2812")]
    [DataRow("'led': { 'drive': 'low' }", "\"led\"")]
    [DataRow("'warning': { 'pin': 4, 'drive': 'low' }", "warning: \"drive\"")]
    [DataRow("'i2c': null", "needs \"i2c\" or \"spi\"")]
    [DataRow("'uart': null", "\"uart\"")]
    [DataRow("'battery': { 'pin': 4, 'millivoltsAtZero': 0, 'millivoltsAtFullScale': 6600 }", "32, 33")]
    [DataRow("'battery': { 'pin': 35, 'millivoltsAtZero': 0, 'millivoltsAtFullScale': 0 }", "must rise")]
    [DataRow("'heldHigh': [4, 5, 12, 13, 14]", "at most 4")]
    [DataRow("'mounting': '+x+y-z'", "right-handed")]
    [DataRow("'processor': 'esp8266'", "esp32-c3")]
    [DataRow("'target': '--masserase'", "--listtargets")]
    [DataRow("'buton': 4", "\"buton\"")]
    [DataRow("'button' 4", "line 1 is not JSON")]
    public void AWrongFieldIsNamed(string field, string cause) => Refuses($"{{ 'version': 1, 'base': 'esp32-devkit', {field} }}", cause);

    [TestMethod]
    [DataRow("{ 'version': 2, 'radio': 'lora' }", "update SailNode")]
    [DataRow("{ 'version': 1, 'base': 'uno' }", "its base \"uno\"")]
    [DataRow("{ 'base': 'atoms3' }", "\"version\"")]
    [DataRow("{ 'version': 1 }", "\"processor\"")]
    [DataRow("[]", "not a board profile")]
    public void Refuses(string profile, string cause)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["mine.json"], profile.Replace('\'', '"'));
        Tool.Run("flash", "--board", scratch["mine.json"], "--port", "COM3", "--dry-run").FailedWith("mine.json", cause);
    }

    [TestMethod]
    public void TheCombinedMountingTurnsAVectorAsTheTwoDoInTurn()
    {
        BoardProfile board = BoardProfile.Load("atoms3");
        string[] names = [.. Enumerable.Range(0, Mounting.Orders).Select(MountingNames.NameOf)];
        foreach ((string chip, string worn) in names.SelectMany(chip => names.Select(worn => (chip, worn))))
        {
            CollectionAssert.AreEqual(Turn(worn, Turn(chip, [1, 2, 3])), Turn((board with { Mounting = chip }).MountingWhenWorn(worn), [1, 2, 3]));
        }

        static int[] Turn(string name, int[] vector)
        {
            var mounting = new Mounting(MountingNames.OrderOf(name), false);
            return [.. Enumerable.Range(0, 3).Select(axis => mounting.AccelerationSign(axis) * vector[mounting.SourceOf(axis)])];
        }
    }
}
