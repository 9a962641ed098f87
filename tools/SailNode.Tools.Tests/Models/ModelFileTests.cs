using System.Buffers.Binary;
using CsCheck;
using SailNode.Dsp;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using SailNode.Tools.Tests.Gestures;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Models;

[TestClass]
public sealed class ModelFileTests
{
    private const string Seed = "0000000000aa";

    [TestMethod]
    [DataRow("cut off")]
    [DataRow("checksum does not match")]
    [DataRow("version 2, newer")]
    [DataRow("not a SailNode model")]
    public void AnUnusableModelGivesOneLineWithItsNameAndTheCause(string cause)
    {
        using var scratch = new Scratch();
        byte[] model = BuiltInModels.Gesture.Bytes;
        File.WriteAllBytes(scratch["bad.sail"], cause switch
        {
            "cut off" => model[..1000],
            "checksum does not match" => [.. model[..1000], (byte)(model[1000] ^ 4), .. model[1001..]],
            "version 2, newer" => [.. model[..4], 2, .. model[5..]],
            _ => [],
        });

        Tool.Run("run", HandFiles.Write(scratch["r.csv"], new GeneratedHand().Rest(1).Samples), "--model", scratch["bad.sail"]).FailedWith("bad.sail", cause);
    }

    [TestMethod]
    public void ArbitraryBytesAreRefused() =>
        Gen.Select(Gen.Byte.Array[0, 300], Gen.Int[0, 6]).Sample(
            (bytes, header) => { Assert.Throws<InputException>(() => new ModelFile("m", Sealed([.. BuiltInModels.Gesture.Bytes[..header], .. bytes]))); },
            seed: Seed,
            iter: 500,
            threads: 1);

    // The checksum is mended, so that the damage reaches the recogniser's own reader.
    [TestMethod]
    [DataRow("gesture")]
    [DataRow("activity")]
    [DataRow("fall")]
    [DataRow("hand")]
    public void ADamagedBodyIsRefusedOrRunsWithoutACrashOrALargeAllocation(string task)
    {
        byte[] model = BuiltInModels.Find(task)!.Bytes;
        var motion = Recording.Of("r", new GeneratedHand().Rest(1).Perform("come-here").Shake(3, "").Samples);
        int refused = 0;
        Gen.Select(Gen.OneOf(Gen.Int[10, 200], Gen.Int[10, model.Length - 5]), Gen.Byte).Array[1, 20].Sample(
            changes =>
            {
                byte[] damaged = [.. model];
                Array.ForEach(changes, change => damaged[change.Item1] = change.Item2);
                long before = GC.GetAllocatedBytesForCurrentThread();
                try
                {
                    Player.EventsOf(motion, new PlayOptions([new ModelFile("m", Sealed(damaged))]));
                }
                catch (InputException)
                {
                    refused++;
                }

                Assert.IsLessThan(4 << 20, GC.GetAllocatedBytesForCurrentThread() - before);
            },
            seed: Seed,
            iter: 300,
            threads: 1);
        Assert.IsGreaterThan(0, refused);
    }

    private static byte[] Sealed(byte[] file)
    {
        if (file.Length >= 14)
        {
            BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(6), file.Length);
            BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(^4), Crc32.Of(file, 0, file.Length - 4));
        }

        return file;
    }
}
