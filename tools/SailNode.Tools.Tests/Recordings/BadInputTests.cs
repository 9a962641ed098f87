using System.IO.Compression;
using System.Text;
using CsCheck;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class BadInputTests : IDisposable
{
    private static readonly string Clean = Rocking.Clean();

    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow("", "empty")]
    [DataRow("t,ax,ay,az\n", "no rows")]
    [DataRow("t,ax,ay,gx,gy,gz\n0,0,0,0,0,0\n", "no column named az")]
    [DataRow("t,ax,ay,az,gx,gy\n0,0,0,1,0,0\n", "no column named gz")]
    [DataRow("ax,ay,az,gx,gy,gz,label\n0,0,1,0,0,0,\n", "no column named t")]
    [DataRow("t,ax,ay,az,ax\n0,0,0,1,0\n", "columns 2 (ax) and 5 (ax)")]
    [DataRow("t,ax,ay,az\n0,00,0,01,0,02,1,00\n", "line 2")]
    [DataRow("t,ax,ay,az\n0,a,b,c\n", "line 2")]
    [DataRow("t,ax,ay,az\n0,0,0,1\n0,0,0,1\n0,0,0,1\n", "--rate")]
    [DataRow("t,ax,ay,az\n0,12,-40,16384\n0.01,12,-40,16380\n", "--accel-unit")]
    [DataRow("t,ax,ay,az,label\n0,0,0,1,\"up\n0.01,0,0,1,\n0.02,0,0,1,\n", "line 2 opens a quote")]
    [DataRow("Dear diary,\ntoday I waved.\n", "no header")]
    [DataRow("{\"name\":\"node\"}", "not an Edge Impulse recording")]
    public void BadTextGivesOneLineWithTheFileAndTheCause(string text, string cause) => Refuses(Encoding.UTF8.GetBytes(text), cause);

    [TestMethod]
    public void DamagedFilesGiveOneLineWithTheFileAndTheCause()
    {
        byte[] gzip = Inputs.Gzip(Encoding.UTF8.GetBytes(Clean)), zip = Inputs.Zip([("r0.csv", Clean)], CompressionLevel.NoCompression), noise = new byte[3000];
        new Random(1).NextBytes(noise);
        Refuses(gzip[..(gzip.Length / 2)], "gzip file is cut off");
        Refuses(gzip[..^3], "gzip file is cut off");
        Refuses(zip[..^40], "zip file is cut off");
        Refuses([.. zip[..5000], (byte)(zip[5000] ^ 1), .. zip[5001..]], "damaged");
        Refuses(noise, "binary");
        Refuses(Inputs.Zip([("[Content_Types].xml", "")]), "as CSV");
        Refuses(Inputs.Zip([("photo.jpg", "")]), "holds no recording");
        Tool.Run("inspect", _inputs["absent.csv"]).FailedWith("absent.csv", "no such file");
    }

    [TestMethod]
    public void LimitsAreRefused()
    {
        Refuses(Encoding.UTF8.GetBytes(new string('a', 70_000)), "line 1 is longer than the limit");
        Refuses(Encoding.UTF8.GetBytes(Clean + new string('1', 70_000) + "\n"), "line 152 is longer than the limit");
        Refuses(Encoding.UTF8.GetBytes(Clean + new string('1', 2_000_000)), "longer than the limit");
        Refuses(Encoding.UTF8.GetBytes("t,ax,ay,az" + new string(',', 2000)), "1,024 columns");
        string padding = string.Concat(Enumerable.Repeat(new string(' ', 50_000) + "\n", 400));
        Refuses(Inputs.Gzip(Encoding.UTF8.GetBytes(Clean + padding)), "200 times its size");
        Refuses(Inputs.Zip([("r0.csv", padding)]), "200 times its size");
    }

    [TestMethod]
    public void RandomDamageIsRepairedOrRefusedButNeverCrashes()
    {
        string json = """{"payload":{"interval_ms":10,"sensors":[{"name":"x","units":"g"},{"name":"y","units":"g"},{"name":"z","units":"g"}],"values":[[0,0,1],[0,0,1]]}}""";
        byte[][] originals = [Encoding.UTF8.GetBytes(Clean[..400]), Encoding.UTF8.GetBytes(json), Inputs.Zip([("r0.csv", Clean[..400])])];
        Gen<byte> damage = Gen.OneOf(Gen.Byte, Gen.Char["\",;:\n\r-.e[]{}0"].Select(letter => (byte)letter));
        Gen.Select(Gen.Int[0, originals.Length - 1].Select(index => originals[index]), Gen.Select(Gen.Int[0, 999], damage).Array[1, 4]).Sample(
            (original, changes) =>
            {
                byte[] bytes = [.. original];
                Array.ForEach(changes, change => bytes[change.Item1 % bytes.Length] = change.Item2);
                try
                {
                    return _inputs.Read(_inputs.Write("bad.csv", bytes)).All(sample => double.IsFinite(sample.Time + sample.Acceleration.Length() + sample.Turn.Length()));
                }
                catch (InputException error)
                {
                    return error.Message.Contains("bad.csv", StringComparison.Ordinal);
                }
            },
            iter: 400,
            threads: 1);
    }

    [TestMethod]
    public void MemoryDoesNotGrowWithTheRecording()
    {
        long Allocated(int rows)
        {
            string path = _inputs.Write("r0.csv", Rocking.Table("t,ax,ay,az,gx,gy,gz,label", t => $"{t:F2},0,0,1,50,0,0,{((int)t % 2 == 0 ? "wave" : "")}", rows: rows));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.AreEqual(rows, _inputs.Find(null, path)[0].Tracks[0].Read().Count());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.IsLessThan(Allocated(5_000) + 200_000, Allocated(50_000));
    }

    private void Refuses(byte[] content, string cause) => Tool.Run("inspect", _inputs.Write("bad.csv", content)).FailedWith("bad.csv", cause);
}
