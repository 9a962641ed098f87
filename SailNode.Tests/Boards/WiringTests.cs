using SailNode.Firmware.Boards;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;

namespace SailNode.Tests.Boards;

[TestClass]
public class WiringTests
{
    [TestMethod]
    public void AStoredWiringTellsPinZeroFromNoPin()
    {
        Wiring wiring = Wiring.Load(new OneFile(new Wiring { [Wire.Button] = 0, [Wire.HeldHigh + Wiring.MaxHeldHigh - 1] = 48 }.ToFile()));
        Assert.IsTrue(wiring.Has(Wire.Button));
        Assert.IsFalse(wiring.Has(Wire.Led));
        Assert.AreEqual(48, wiring[Wire.HeldHigh + Wiring.MaxHeldHigh - 1]);
    }

    [TestMethod]
    public void AMissingDamagedOrNewerFileIsRefused()
    {
        byte[] file = new Wiring().ToFile();
        file[4]++;
        Assert.IsTrue(Refusal(null).IndexOf("missing") > 0);
        Assert.IsTrue(Refusal(file).IndexOf("damaged") > 0);
        SafeFiles.Seal(file);
        Assert.IsTrue(Refusal(file).IndexOf("newer") > 0);
    }

    [TestMethod]
    public void BatteryVoltageIsLinearInTheReading()
    {
        var wiring = new Wiring { [Wire.BatteryAtZero] = 284, [Wire.BatteryAtFullScale] = 6880 };
        Assert.AreEqual(0, wiring.BatteryMillivolts(0));
        Assert.AreEqual(3582, wiring.BatteryMillivolts(2048));
        Assert.AreEqual(6880, wiring.BatteryMillivolts(4095));
    }

    private static string Refusal(byte[]? file)
    {
        try
        {
            Wiring.Load(new OneFile(file));
            return string.Empty;
        }
        catch (ConfigurationException error)
        {
            return error.Message;
        }
    }

    private sealed class OneFile : IStorage
    {
        private readonly byte[]? _content;

        public OneFile(byte[]? content) => _content = content;

        public byte[]? Read(string name) => name == Wiring.FileName ? _content : null;

        public bool TryWrite(string name, byte[] content) => false;

        public void Delete(string name)
        {
        }
    }
}
