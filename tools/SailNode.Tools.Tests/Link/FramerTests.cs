using CsCheck;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Tools.Tests.Link;

[TestClass]
public sealed class FramerTests
{
    private static readonly Gen<byte[]> AnyPacket = Gen.OneOf(
        Gen.OneOf(Gen.Byte, Gen.Byte[0, 1]).Array[Packet.Overhead, Packet.MaxBytes],
        Gen.Byte[1, 255].Array[Packet.MaxBytes],
        Gen.Const((byte)0).Array[Packet.Overhead, Packet.MaxBytes]);

    private static readonly Gen<byte[]> Noise = Gen.OneOf(Gen.Byte.Array[0, 2000], Gen.Byte[0, 40].Array[0, 2000], Gen.Byte[1, 255].Array[0, 2000]);

    [TestMethod]
    public void APacketComesThroughWhateverCameBefore() => Seeded.Check(Gen.Select(Noise, AnyPacket, AnyPacket, Gen.Int[1, 30]), 1000, sample =>
    {
        (byte[] noise, byte[] broken, byte[] packet, int cut) = sample;
        CollectionAssert.AreEqual(packet, Assert.ContainsSingle(Parse([.. noise, .. SerialFramer.Frame(broken)[..cut], .. SerialFramer.Frame(packet)])));
    });

    [TestMethod]
    public void ArbitraryBytesGiveNoPacketAndNoAllocation()
    {
        var framer = new SerialFramer();
        Parse(SerialFramer.Frame(new byte[Packet.Overhead]));
        Seeded.Check(Noise, 1000, noise =>
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            int packets = 0;
            foreach (byte value in noise)
            {
                packets += framer.Add(value) is null ? 0 : 1;
            }

            Assert.AreEqual((0, 0L), (packets, GC.GetAllocatedBytesForCurrentThread() - allocated));
        });
    }

    [TestMethod]
    public void AChangedBitLosesOnlyItsOwnFrame() => Seeded.Check(Gen.Select(AnyPacket, Gen.Int[0, 1 << 20]), 2000, sample =>
    {
        byte[] frame = SerialFramer.Frame(sample.Item1), spoilt = [.. frame];
        spoilt[1 + (sample.Item2 / 8 % (frame.Length - 2))] ^= (byte)(1 << (sample.Item2 % 8));
        CollectionAssert.AreEqual(sample.Item1, Assert.ContainsSingle(Parse([.. spoilt, .. frame])));
    });

    private static List<byte[]> Parse(byte[] bytes)
    {
        var framer = new SerialFramer();
        return [.. bytes.Select(value => framer.Add(value)).OfType<byte[]>()];
    }
}
