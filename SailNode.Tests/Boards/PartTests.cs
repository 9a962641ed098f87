using System;
using SailNode.Drivers;
using SailNode.Firmware.Boards;
using SailNode.Firmware.Link;

namespace SailNode.Tests.Boards;

[TestClass]
public class PartTests
{
    [TestMethod]
    public void ThePowerChipKeepsTheOtherRailsAndReadsTheCell()
    {
        var chip = new PowerChip();
        chip.Registers[0x12] = 0x0F;
        chip.Registers[0x78] = 0xD2;
        chip.Registers[0x79] = 0x04;
        Assert.AreEqual(3700, new Axp192(chip).Millivolts);
        Assert.AreEqual(0x4B, (int)chip.Registers[0x12]);
        Assert.AreEqual(0x80, (int)chip.Registers[0x82]);
    }

    [TestMethod]
    public void NoRailIsSwitchedAfterAFailedRead()
    {
        var chip = new PowerChip { FailsReads = true };
        Assert.AreEqual(0, new Axp192(chip).Millivolts);
        Assert.AreEqual(0, (int)chip.Registers[0x12]);
    }

    [TestMethod]
    public void AWs2812BitLasts1250NanosecondsAndTheHighestGoesFirst()
    {
        const int NanosecondsPerTick = Ws2812.ClockDivider * 1000 / 80;
        byte[] items = Ws2812.Pulses(0x800000);
        Assert.AreEqual(24 * 4, items.Length);
        for (int at = 0; at < items.Length; at += 4)
        {
            int high = Bytes.UInt16At(items, at) - 0x8000;
            Assert.AreEqual(at == 0 ? 800 : 350, high * NanosecondsPerTick);
            Assert.AreEqual(1250, (high + Bytes.UInt16At(items, at + 2)) * NanosecondsPerTick);
        }
    }

    private sealed class PowerChip : IRegisterBus
    {
        public byte[] Registers { get; } = new byte[256];

        public bool FailsReads { get; set; }

        public BusStatus Read(int address, int register, byte[] buffer, int count)
        {
            Array.Copy(Registers, register, buffer, 0, count);
            return address == 0x34 && !FailsReads ? BusStatus.Ok : BusStatus.Nack;
        }

        public BusStatus Write(int address, int register, int value)
        {
            Registers[register] = (byte)value;
            return BusStatus.Ok;
        }

        public void Reset()
        {
        }
    }
}
