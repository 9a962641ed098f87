using System.Numerics;
using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Sensors;

[TestClass]
public sealed class DriverTests
{
    public static IEnumerable<(string, bool)> Wirings => Bench.Wirings;

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void EveryChipGivesTheMotionInOneUnitAndRate(string chip, bool isOnSpi)
    {
        using Bench bench = new Bench(Bench.Swaying, Bench.Wired(chip, isOnSpi)).RunUntil(10);

        Assert.AreEqual(0, bench.Sampler.Faults.Total);
        Assert.AreEqual(1000, bench.Samples.Count, 12);
        foreach ((int index, Sample sample) in bench.Samples.Take(100).Index().Skip(1))
        {
            (Vector3 acceleration, Vector3 turn) = Bench.Swaying(index / 100.0);
            float slack = chip is Bench.Pair or "qmi8658" ? 8 : 1;
            Assert.IsLessThan(0.02 * slack, Vector3.Distance(acceleration, sample.Acceleration), $"sample {index}");
            Assert.IsLessThan(5 * slack, Vector3.Distance(turn, sample.Turn), $"sample {index}");
        }
    }

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void LargeReadingsKeepTheirScale(string chip, bool isOnSpi)
    {
        (Vector3 acceleration, Vector3 turn) = (new Vector3(1.4f, -1.2f, 0.5f) * (chip == Bench.Pair ? 1 : 11), new Vector3(-1900, 700, 1500));
        using Bench bench = new Bench(_ => (acceleration, turn), Bench.Wired(chip, isOnSpi)).RunUntil(1.5);

        Assert.IsLessThan(chip == Bench.Pair ? 0.1 : 0.03, Vector3.Distance(acceleration, bench.Samples[^1].Acceleration));
        Assert.IsLessThan(0.5, Vector3.Distance(turn, bench.LatestTurn()));
    }

    [TestMethod]
    [DynamicData(nameof(Wirings))]
    public void ReadingsBeyondTheRangeSaturate(string chip, bool isOnSpi)
    {
        (Vector3, Vector3) Violent(double time) => time < 2 ? Bench.Resting(time) : (new Vector3(40, -40, 0), new Vector3(-5000, 0, 5000));
        using Bench bench = new Bench(Violent, Bench.Wired(chip, isOnSpi) with { GyroBias = 18 }, new Mounting(0, isMirrored: true)).RunUntil(2.2);

        Sample last = bench.Samples[^1];
        Assert.AreEqual(chip == Bench.Pair ? -1.5 : -16, last.Acceleration.X, 0.05);
        Assert.AreEqual(chip == Bench.Pair ? -1.5 : -16, last.Acceleration.Y, 0.05);
        Assert.IsInRange(-2048, -1970, last.Turn.X);
        Assert.IsInRange(-2048, -1970, last.Turn.Z);
    }

    [TestMethod]
    public void EveryMountingTurnsBothSensors()
    {
        (Vector3 acceleration, Vector3 turn) = (new Vector3(1, 2, 3), new Vector3(100, 200, 300));
        for (int order = 0; order < 2 * Mounting.Orders; order++)
        {
            var mounting = new Mounting(order / 2, order % 2 == 1);
            using Bench bench = new Bench(_ => (acceleration, turn), new SensorOptions(), mounting).RunUntil(0.1);
            for (int axis = 0; axis < 3; axis++)
            {
                Assert.AreEqual(acceleration[mounting.SourceOf(axis)] * mounting.AccelerationSign(axis), bench.Samples[^1].Acceleration[axis], 0.02);
                Assert.AreEqual(turn[mounting.SourceOf(axis)] * mounting.TurnSign(axis), bench.Samples[^1].Turn[axis], 0.3);
            }
        }
    }

    [TestMethod]
    [DataRow("mpu6050", "MPU-6050")]
    [DataRow("mpu6050-clone", "MPU-6050 clone")]
    [DataRow("mpu6500", "MPU-6500")]
    [DataRow("mpu9250", "MPU-9250")]
    [DataRow("mpu6886", "MPU-6886")]
    [DataRow("lsm6ds3", "LSM6DS3")]
    [DataRow("lsm6ds3tr-c", "LSM6DS3TR-C")]
    [DataRow("lsm6dsox", "LSM6DSOX")]
    [DataRow("qmi8658", "QMI8658")]
    [DataRow(Bench.Pair, "MMA7660FC + L3G4200D")]
    public void AChipIsFoundAtEitherAddressWithoutAWrite(string chip, string name)
    {
        foreach (bool isAtOtherAddress in new[] { false, true })
        {
            using var rig = new SensorRig([], Bench.Wired(chip) with { IsAtOtherAddress = isAtOtherAddress });
            Assert.AreEqual(name, new ImuFinder(new ReadOnlyBus(rig.I2c), null).Find()?.Name);
        }
    }

    [TestMethod]
    public void TheFirstSampleIsTheRecordingsFirstRowEvenInMidMotion()
    {
        using Bench bench = new Bench(time => (Vector3.UnitZ, new Vector3(500 - (1000 * (float)time), 0, 0)), new SensorOptions()).RunUntil(0.2);

        Assert.AreEqual(500, bench.Samples[0].Turn.X, 0.3);
        Assert.AreEqual(400, bench.Samples[10].Turn.X, 0.3);
    }

    private sealed class ReadOnlyBus(IRegisterBus bus) : IRegisterBus
    {
        public BusStatus Read(int address, int register, byte[] buffer, int count) => bus.Read(address, register, buffer, count);

        public BusStatus Write(int address, int register, int value) => throw new AssertFailedException($"wrote to 0x{address:X2} before knowing the chip");

        public void Reset() => bus.Reset();
    }
}
