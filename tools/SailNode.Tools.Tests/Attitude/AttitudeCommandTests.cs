using System.Numerics;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Attitude;

[TestClass]
public sealed class AttitudeCommandTests
{
    [TestMethod]
    [DataRow(83)]
    [DataRow(120)]
    public void GivesEachRowThePoseAtItsOwnTime(int rate)
    {
        using var scratch = new Scratch();
        KnownMotion motion = KnownMotion.Tumbling(0.5f);
        Sample[] rows = [.. motion.Samples(100, 140, 1.0 / rate)];

        // RecordingWriter would round the times to hundredths.
        static string Columns(Vector3 value) => $"{value.X},{value.Y},{value.Z}";
        File.WriteAllLines(scratch["r.csv"], ["t,ax,ay,az,gx,gy,gz", .. rows.Select(row => $"{row.Time},{Columns(row.Acceleration)},{Columns(row.Turn)}")]);

        float[][] printed = [.. Tool.Run("attitude", scratch["r.csv"]).Succeeded().Lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), float.Parse))];

        CollectionAssert.AreEqual(rows.Select(row => (float)row.Time).ToArray(), printed.Select(row => row[0]).ToArray());
        Assert.IsLessThan(0.5, printed.Skip(20 * rate).Average(row => KnownMotion.DegreesBetween(new Vector3(row.AsSpan(1)), motion.UpAt(row[0]))));
    }

    [TestMethod]
    public void PrintsRollPitchAndFreeAccelerationWithoutAGyroscope()
    {
        using var scratch = new Scratch();
        File.WriteAllLines(scratch["r.csv"], ["t,ax,ay,az", .. Enumerable.Range(0, 50).Select(row => $"{row * 0.02},-0.55,0.6736,0.6736")]);

        string[] lines = Tool.Run("attitude", scratch["r.csv"]).Succeeded().Lines;

        Assert.AreEqual("t,ux,uy,uz,roll,pitch,free_ax,free_ay,free_az", lines[0]);
        double[] last = Array.ConvertAll(lines[^1].Split(','), double.Parse);
        Assert.AreEqual(45, last[4], 0.05);
        Assert.AreEqual(30, last[5], 0.05);
        Assert.AreEqual(-0.05, last[6], 0.001);
    }

    [TestMethod]
    public void RefusesAFolderOfSeveralRecordings()
    {
        using var scratch = new Scratch();
        RecordingWriter.Save(scratch["a.csv"], KnownMotion.Tumbling(1).Samples(0, 1));
        File.Copy(scratch["a.csv"], scratch["b.csv"]);
        Tool.Run("attitude", scratch.Folder).FailedWith("name one file");
    }
}
