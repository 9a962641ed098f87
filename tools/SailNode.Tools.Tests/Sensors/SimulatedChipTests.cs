using SailNode.Drivers;
using SailNode.Emulator.Chips;

namespace SailNode.Tools.Tests.Sensors;

/// <summary>The simulated chips spring the documented traps on a careless driver.</summary>
[TestClass]
public sealed class SimulatedChipTests
{
    [TestMethod]
    public void AnMpu6050IgnoresAFifoResetWhileItsFifoIsOn()
    {
        using var chip = new Probe("mpu6050", 0x68);
        chip.Write((0x6B, 0x01), (0x1A, 0x03), (0x19, 9), (0x23, 0x78), (0x6A, 0x40)).Wait(100);

        Assert.AreEqual("0078", chip.Write((0x6A, 0x44)).Read(0x72, 2));
        Assert.AreEqual("0000", chip.Write((0x6A, 0x04)).Read(0x72, 2));
    }

    [TestMethod]
    public void AnMpuWithoutItsLowPassRunsEightTimesTooFastAndOverflowsOutOfStep()
    {
        using var chip = new Probe("mpu6050", 0x68);
        chip.Write((0x6B, 0x01), (0x19, 9), (0x38, 0x10), (0x23, 0x78), (0x6A, 0x40)).Wait(150);

        Assert.AreEqual("0400", chip.Read(0x72, 2));
        Assert.AreEqual(("10", "00"), (chip.Read(0x3A, 1), chip.Read(0x3A, 1)));
    }

    [TestMethod]
    public void AnMpu6886PutsTheTemperatureInItsFrames()
    {
        using var chip = new Probe("mpu6886", 0x68);

        Assert.AreEqual("008C", chip.Write((0x6B, 0x01), (0x1A, 0x03), (0x19, 9), (0x23, 0x18), (0x6A, 0x40)).Wait(100).Read(0x72, 2));
    }

    [TestMethod]
    public void AFullLsm6Ds3ReportsNoWordsAndHasSlipped()
    {
        using var chip = new Probe("lsm6ds3tr-c", 0x6A);

        Assert.MatchesRegex("^00600[24]00$", chip.Write((0x10, 0x44), (0x11, 0x4C), (0x08, 0x09), (0x0A, 0x26)).Wait(3290).Read(0x3A, 4));
    }

    [TestMethod]
    public void AQmi8658NeitherAdvancesNorOpensItsFifoUnasked()
    {
        using var chip = new Probe("qmi8658", 0x6B);
        Assert.AreEqual("050505", chip.Read(0x00, 3));
        chip.Write((0x02, 0x40), (0x03, 0x36), (0x04, 0x76), (0x14, 0x0E), (0x08, 0x03)).Wait(90);

        Assert.AreEqual("000000000000", chip.Read(0x17, 6));
        Assert.AreEqual("3C10", chip.Write((0x0A, 0x05)).Wait(500).Read(0x15, 2), "samples are discarded while the FIFO is open");
    }

    [TestMethod]
    public void AnL3g4200dRepeatsOneByteWithoutTheAdvanceBit()
    {
        using var chip = new Probe(Bench.Pair, 0x68);

        Assert.AreEqual(("0707", "0700"), (chip.Read(0x20, 2), chip.Read(0xA0, 2)));
    }

    [TestMethod]
    public void AnMma7660TakesSettingsOnlyInStandby()
    {
        using var chip = new Probe(Bench.Pair, 0x4C);

        Assert.AreEqual("0101", chip.Write((0x08, 0x01), (0x07, 0x01), (0x08, 0x02)).Read(0x07, 2));
    }

    [TestMethod]
    public void AFailedReadLeavesTheBufferStaleAndAStuckOneTakesASecond()
    {
        using var rig = new SensorRig([], new SensorOptions { Faults = [new PlannedFault(SensorFault.StuckBus, 0.05)] });
        byte[] buffer = [42];
        Assert.AreEqual(BusStatus.Nack, rig.I2c.Read(0x69, 0x75, buffer, 1));
        rig.Begin();
        rig.Sleep(100);

        Assert.AreEqual((BusStatus.Stuck, 42, 1100L), (rig.I2c.Read(0x68, 0x75, buffer, 1), (int)buffer[0], rig.Milliseconds));
    }

    private sealed class Probe(string chip, int address) : IDisposable
    {
        private readonly SensorRig _rig = new(Bench.Rows(Bench.Resting), Bench.Wired(chip));

        public Probe Write(params (int Register, int Value)[] writes)
        {
            Array.ForEach(writes, write => Assert.AreEqual(BusStatus.Ok, _rig.I2c.Write(address, write.Register, write.Value)));
            return this;
        }

        public Probe Wait(int milliseconds)
        {
            _rig.Sleep(milliseconds);
            return this;
        }

        public string Read(int register, int count)
        {
            byte[] bytes = new byte[count];
            Assert.AreEqual(BusStatus.Ok, _rig.I2c.Read(address, register, bytes, count));
            return Convert.ToHexString(bytes);
        }

        public void Dispose() => _rig.Dispose();
    }
}
