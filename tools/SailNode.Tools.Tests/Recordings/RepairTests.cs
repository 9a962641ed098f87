using System.Numerics;
using CsCheck;
using SailNode.Recordings;
using static SailNode.Tools.Tests.Recordings.Rocking;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class RepairTests : IDisposable
{
    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow(40, "0.74", "1 repeated timestamp, on line 40")]
    [DataRow(40, "0.70", "1 timestamp that steps backward, on line 40")]
    [DataRow(40, "1e9", "far from its neighbours, on line 40")]
    [DataRow(40, "-5000", "far from its neighbours, on line 40")]
    [DataRow(2, "1e9", "far from its neighbours, on line 2")]
    [DataRow(151, "1e9", "far from its neighbours, on line 151")]
    [DataRow(40, "NaN", "without a readable time, on line 40")]
    public void OneBadTimestampMovesNoOtherRow(int line, string time, string warning)
    {
        Sample[] samples = _inputs.ReadText(Changed(0, time, line));
        Assert.HasCount(150, samples);
        Assert.IsTrue(samples.Index().All(row => Math.Abs(row.Item.Time - (row.Index * 0.02)) < (row.Index == line - 2 ? 0.021 : 1e-9)));
        _inputs.AssertWarned(warning);
    }

    [TestMethod]
    [DataRow(30.0, 32.98, "1 gap of over 0.25 s, on line 77")]
    [DataRow(0.1, 3.08, "1 short gap of lost samples, on line 77")]
    [DataRow(864_000.0, 4.96, "shortened")]
    [DataRow(-1.5, 4.96, "backward jump")]
    public void AJumpOfTheClockKeepsTheRowsAfterItTogether(double jump, double end, string warning)
    {
        Sample[] samples = _inputs.ReadText(WithTimes(t => t < 1.49 ? t : t + jump));
        Assert.AreEqual(end, samples[^1].Time, 1e-6);
        Assert.AreEqual(74 * 0.02, samples[^1].Time - samples[75].Time, 1e-6);
        _inputs.AssertWarned(warning);
    }

    [TestMethod]
    public void WhateverTheTimestampsTimeGoesForwardAndStaysShort() =>
        Gen.OneOf(Gen.Double, Gen.Double[-700, 700], Gen.Double[-1e10, 1e10]).Array[60].Sample(
            wild =>
            {
                Sample[] samples = _inputs.ReadText(WithTimes(t => t < 1.8 ? t : wild[(int)Math.Round((t - 1.8) * 50)]));
                return samples.Length == 150 && samples.Zip(samples.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time) && samples[^1].Time - samples[0].Time < 3600 + 300;
            },
            iter: 60,
            threads: 1);

    [TestMethod]
    public void ThroughAGapTheWearerKeepsStill()
    {
        Sample[] gap = [.. _inputs.ReadText(WithTimes(t => t < 1.09 ? t : t + 5)).AtRate().Where(sample => sample.Time is > 1.085 and < 6.095)];
        Assert.HasCount(501, gap);
        Assert.IsTrue(gap.All(sample => sample.Turn == Vector3.Zero && sample.Acceleration == gap[0].Acceleration));
        Assert.AreEqual(1, gap[0].Acceleration.Length(), 0.1);
    }

    [TestMethod]
    public void TheRestAfterAStrideIsUprightAtOneG()
    {
        IEnumerable<Sample> stride = Enumerable.Range(0, 200).Select(i => new Sample(i / 100.0, i < 195 ? Vector3.UnitZ : new Vector3(0.3f, -0.4f, 0.1f), default, ""));
        Assert.IsLessThan(0.15, Vector3.Distance(Vector3.UnitZ, stride.ThenRest().Last().Acceleration));
    }

    [TestMethod]
    [DataRow("NaN")]
    [DataRow("")]
    [DataRow("#DIV/0!")]
    [DataRow("1e30")]
    public void AMissingValueKeepsTheOneBeforeAndWarnsOnceHoweverOftenItIsRead(string cell)
    {
        Track track = _inputs.Find(null, _inputs.Write("r0.csv", Changed(1, cell, 30, 31, 90))).Single().Tracks.Single();
        Sample[] samples = [.. track.Read()];
        Assert.HasCount(150, track.Read());
        Assert.AreEqual(samples[27].Acceleration.X, samples[29].Acceleration.X);
        Assert.AreEqual(Acceleration(0.58).Y, samples[29].Acceleration.Y, 1e-3);
        _inputs.AssertWarned("r0.csv: 3 rows", "first on line 30");
    }

    [TestMethod]
    public void AGyroscopeThatStaysMissingStopsTurning() =>
        Assert.AreEqual(0, _inputs.ReadText(Changed(4, "NaN", [.. Enumerable.Range(52, 50)]))[80].Turn.X);

    [TestMethod]
    public void MergedRowsAndMessagesAreCounted()
    {
        string[] lines = Unlabelled().Split('\n');
        lines[20] += lines[21];
        lines[50] += "\nI2C timeout\n" + lines[0];
        Sample[] samples = _inputs.ReadText(string.Join('\n', lines));
        Assert.HasCount(150, samples);
        Assert.AreEqual(samples[18].Acceleration, samples[19].Acceleration);
        Assert.Contains("too many cells, on line 21", _inputs.Warnings[0]);
        Assert.Contains("2 lines without numbers, the first on line 52", _inputs.Warnings[1]);
    }

    [TestMethod]
    public void ClippingIsCounted()
    {
        _inputs.ReadText(Changed(5, "-250.0", 60, 61, 62, 63));
        _inputs.AssertWarned("4 samples clipped at the gyroscope's range, the first on line 60");
    }

    [TestMethod]
    public void AFolderOfFilesWithOneFlawGivesAFewWarnings()
    {
        string[] paths = [.. Enumerable.Range(0, 9).Select(i => _inputs.Write($"r{i}.csv", Changed(1, "NaN", 9)))];
        Assert.AreEqual(9 * 150, _inputs.Find(null, paths).Sum(recording => recording.Tracks[0].Read().Count()));
        Assert.HasCount(4, _inputs.Warnings);
    }

    private static string WithTimes(Func<double, double> time) => Table("t,ax,ay,az,gx,gy,gz", t => $"{time(t):R},{Cells(Acceleration(t))},{Cells(Turn(t))}");

    private static string Changed(int column, string cell, params int[] lines) => string.Join('\n', Unlabelled().Split('\n').Select((line, index) =>
        lines.Contains(index + 1) ? string.Join(',', line.Split(',').Select((old, place) => place == column ? cell : old)) : line));
}
