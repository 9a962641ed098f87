using System.Numerics;
using SailNode.Recordings;
using static SailNode.Tools.Tests.Recordings.Rocking;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class UnitTests : IDisposable
{
    private const string Own = "t,ax,ay,az,gx,gy,gz";
    private const string Unstated = "time,acc_x,acc_y,acc_z,gyro_x,gyro_y,gyro_z";

    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow(1.0, 0.0)]
    [DataRow(1.0, 1.7e9)]
    [DataRow(1e3, 1.7e9)]
    [DataRow(1e6, 0.0)]
    [DataRow(1e9, 1.7e9)]
    public void TheStepGivesAwayTheUnitOfTime(double perSecond, double epoch)
    {
        AssertIs(_inputs.ReadText(Table(Unstated, t => $"{(epoch + t) * perSecond:F3},{Cells(Acceleration(t))},{Cells(Turn(t))}")));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    [DataRow("yyyy-MM-ddTHH:mm:ss.fffZ")]
    [DataRow("yyyy-MM-dd HH:mm:ss.ffffff+02:00")]
    [DataRow("dd/MM/yyyy HH:mm:ss.fff")]
    [DataRow("M/d/yyyy h:mm:ss.fff tt")]
    [DataRow("HH:mm:ss:fff")]
    public void DatesAreReadAcrossMidnight(string format)
    {
        var start = new DateTime(2024, 1, 31, 23, 59, 59);
        AssertIs(_inputs.ReadText(Table(Unstated, t => $"{start.AddMilliseconds(Math.Round(t * 1000)).ToString(format, null)},{Cells(Acceleration(t))},{Cells(Turn(t))}")));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void TwoNodesWithDatesKeepOneClock()
    {
        string At(double start) => Table(Unstated, t => $"{1.7e9 + t:F2},{Cells(Acceleration(t))},{Cells(Turn(t))}", start: start);
        Recording pair = _inputs.Find(null, _inputs.Write("r0.waist.csv", At(0)), _inputs.Write("r0.foot.csv", At(1.5))).Single();
        Assert.AreEqual("Waist 0.0, Foot 1.5", string.Join(", ", pair.Tracks.Select(track => $"{track.Role} {track.Read().First().Time:F1}")));
    }

    [TestMethod]
    [DataRow(1000.0, 1f, 1f, "read as ms")]
    [DataRow(1.0, Gravity, 1f, "plainly m/s2")]
    [DataRow(1.0, 1f, Radian, "plainly rad/s")]
    public void TheOwnLayoutInOtherUnitsIsConvertedWithAWarning(double time, float acceleration, float turn, string warning)
    {
        AssertIs(_inputs.ReadText(Table(Own, t => $"{t * time:F2},{Cells(Acceleration(t) * acceleration)},{Cells(Turn(t) * turn)}")));
        _inputs.AssertWarned(warning);
    }

    [TestMethod]
    public void ASlowTurnInDegreesIsNotTakenForRadians()
    {
        Sample[] samples = _inputs.ReadText(Table(Unstated, t => $"{t:F2},{Cells(Acceleration(t / 20))},{Cells(Turn(t / 20) / 20)}"));
        Assert.AreEqual(Turn(0).X / 20, samples[0].Turn.X, 0.01);
    }

    [TestMethod]
    public void TheUnitOfATurnRateMayShowOnlyAfterALongRest()
    {
        string text = Table(Unstated, t => $"{t:F2},{Cells(Acceleration(Math.Max(0, t)))},{Cells(t < 0 ? new Vector3(0.02f) : Turn(t) * Radian)}", rows: 1150, start: -20);
        AssertIs(_inputs.ReadText(text)[1001..], count: 149);
    }

    [TestMethod]
    public void WithoutGravityTheDataCannotTellAndTheErrorNamesTheFlags()
    {
        string text = Table(Unstated, t => $"{t:F2},{2 * Math.Sin(9 * t):F3},0.1,0,{Cells(Turn(t) * Radian)}");
        var options = new ReadOptions { AccelerationUnit = Unit.ParseAcceleration("m/s^2") };
        Assert.Contains("--accel-unit", Assert.ThrowsExactly<InputException>(() => _inputs.ReadText(text)).Message);
        Assert.Contains("--gyro-unit", Assert.ThrowsExactly<InputException>(() => _inputs.ReadText(text, options)).Message);
        Assert.AreEqual(Turn(0).X, _inputs.ReadText(text, options with { TurnUnit = Unit.ParseTurn("rad/s") })[0].Turn.X, 0.01);
        _inputs.AssertWarned("gravity has been removed");
    }

    [TestMethod]
    public void AHeaderThatTheDataContradictsNeedsTheFlag()
    {
        string text = Table("t,ax (m/s2),ay (m/s2),az (m/s2)", t => $"{t:F2},{Cells(Acceleration(t))}");
        Assert.Contains("--accel-unit", Assert.ThrowsExactly<InputException>(() => _inputs.ReadText(text)).Message);
        AssertIs(_inputs.ReadText(text, new ReadOptions { AccelerationUnit = Unit.ParseAcceleration("g") }), hasTurn: false);
    }

    [TestMethod]
    public void FlagsForRawCountsLeaveTheOwnFormatAlone()
    {
        AssertIs(_inputs.ReadText(Clean(), new ReadOptions { AccelerationUnit = Unit.ParseAcceleration("2048"), TurnUnit = Unit.ParseTurn("16.4"), Rate = 200 }));
        _inputs.AssertWarned("not applied");
    }
}
