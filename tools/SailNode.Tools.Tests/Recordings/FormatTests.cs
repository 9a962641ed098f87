using System.Numerics;
using System.Text;
using SailNode.Recordings;
using static SailNode.Tools.Tests.Recordings.Rocking;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class FormatTests : IDisposable
{
    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow(",", ".")]
    [DataRow("\t", ",")]
    [DataRow(";", ",")]
    public void PhyphoxZipJoinsSensorsWithUnalignedClocks(string separator, string mark)
    {
        string InDialect(string text) => text.Replace(",", separator).Replace(".", mark);
        string path = _inputs.Write("export.zip", Inputs.Zip(
        [
            ("Accelerometer.csv", InDialect(Table("\"Time (s)\",\"Acceleration x (m/s^2)\",\"Acceleration y (m/s^2)\",\"Acceleration z (m/s^2)\",\"Absolute acceleration (m/s^2)\"", t => $"{t:E9},{Cells(Acceleration(t) * Gravity, "E9")},9.8E0", start: 0.013))),
            ("Gyroscope.csv", InDialect(Table("\"Time (s)\",\"X (rad/s)\",\"Y (rad/s)\",\"Z (rad/s)\"", t => $"{t:E9},{Cells(Turn(t) * Radian, "E9")}", rate: 73, rows: 225))),
            ("meta/device.csv", "\"property\",\"value\"\n"),
            ("__MACOSX/._Gyroscope.csv", "\0\0"),
        ]));
        AssertIs(_inputs.Read(path));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void PhyphoxWithOneSensorHasNoTurn()
    {
        _inputs.Write("export/Raw Data.csv", Table("Zeit (s),Beschleunigung x (m/s²),Beschleunigung y (m/s²),Beschleunigung z (m/s²)", t => $"{t},{Cells(Acceleration(t) * Gravity)}"));
        AssertIs(_inputs.Read(_inputs["export"]), hasTurn: false);
        _inputs.AssertWarned("no gyroscope");
    }

    [TestMethod]
    [DataRow("android", "false", 1)]
    [DataRow("ios", "false", -1)]
    [DataRow("ios", "true", 1)]
    public void SensorLoggerAddsGravityAndUndoesTheIPhoneSign(string platform, string standardised, int sign)
    {
        var push = new Vector3(0.1f, -0.05f, 0.2f);
        WriteSensorLogger("Accelerometer.csv", t => sign * push * Gravity * (float)Math.Sin(t), 0);
        WriteSensorLogger("Gravity.csv", t => sign * (Acceleration(t) - (push * (float)Math.Sin(t))) * Gravity, -0.007);
        WriteSensorLogger("Gyroscope.csv", t => Turn(t) * Radian, -0.012);
        _inputs.Write("export/Metadata.csv", $"version,device name,platform,standardisation\n3,\"Phone 1,2\",{platform},{standardised}\n");
        _inputs.Write("export/Annotation.csv", "");
        AssertIs(_inputs.Read(_inputs["export"]));
        AssertIs(_inputs.Read(_inputs["export/Gyroscope.csv"]));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void SensorLoggerPrefersTotalAccelerationAndStopsTurningWhereTheGyroscopeEnds()
    {
        WriteSensorLogger("Accelerometer.csv", _ => Vector3.Zero, 0);
        WriteSensorLogger("TotalAcceleration.csv", t => Acceleration(t) * Gravity, 0);
        WriteSensorLogger("Gyroscope.csv", t => Turn(t) * Radian, -1);
        Sample[] samples = _inputs.Read(_inputs["export"]);
        AssertIs(samples[..100], count: 100);
        AssertIs(samples[110..], count: 40, hasTurn: false);
        _inputs.AssertWarned("does not cover", "TotalAcceleration.csv");
    }

    [TestMethod]
    public void EdgeImpulseCsvTakesItsUnitsFromTheDataAndItsLabelFromItsName()
    {
        Sample[] samples = _inputs.Read(_inputs.Write("wave2.4fq1.csv", Table("timestamp,accX,accY,accZ,gyrX,gyrY,gyrZ", t => $"{t * 1000:F0},{Cells(Acceleration(t) * Gravity)},{Cells(Turn(t) * Radian)}")));
        AssertIs(samples);
        Assert.IsTrue(samples.All(sample => sample.Label == "wave2"));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void EdgeImpulseJsonIsReadInAnyOrderOfFields(bool valuesFirst)
    {
        string values = $"\"values\":[{string.Join(",", Enumerable.Range(0, 400).Select(i => $"[{Cells(Acceleration(i * 0.016) * Gravity)},NaN]"))}]";
        string about = "\"interval_ms\":16,\"sensors\":[" + string.Concat("XYZ".Select(axis => $"{{\"name\":\"acc{axis}\",\"units\":\"m/s2\"}},")) + "{\"name\":\"light\",\"units\":\"lx\"}]";
        string json = $"{{\"protected\":{{\"ver\":\"v1\",\"alg\":\"none\"}},\"signature\":\"0\",\"payload\":{{{(valuesFirst ? $"{values},{about}" : $"{about},{values}")}}}}}";
        AssertIs(_inputs.Read(_inputs.Write("1.json", json)), count: 400, rate: 62.5, hasTurn: false);
        AssertIs(_inputs.Read(_inputs.Write("1.txt", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(json)])), count: 400, rate: 62.5, hasTurn: false);
        Assert.Contains("cut off", Assert.ThrowsExactly<InputException>(() => _inputs.Read(_inputs.Write("2.json", json[..^30]))).Message);
    }

    [TestMethod]
    public void PhysicsToolboxUsesTheGForceAndSkipsItsOpeningZeros()
    {
        string text = Table("\ntime,gFx,gFy,gFz,ax,ay,az,wx,wy,wz,", t => $"{t:F3},{Cells(t < 0.03 ? default : Acceleration(t))},0.1,∞,0.2,{Cells(Turn(t) * Radian)},");
        Sample[] samples = _inputs.ReadText(text.Replace(',', ';').Replace('.', ',').Replace('-', '\u2212'));
        AssertIs(samples[2..], count: 148);
        Assert.AreEqual(samples[2].Acceleration, samples[0].Acceleration);
        _inputs.AssertWarned("2 rows of zeros", "line 3");
    }

    [TestMethod]
    public void PhysicsToolboxOnAnIPhoneIsReversed()
    {
        AssertIs(_inputs.ReadText(Table("time,gFx,gFy,gFz,gFTotal", t => $"2024-03-01 10:00:{t:00.0000},{Cells(-Acceleration(t))},1")), hasTurn: false);
        Assert.Contains("reversed", _inputs.Warnings[0]);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("14:03:55.120 -> ")]
    public void ArduinoCapturesAreSeparateRepetitions(string prefix)
    {
        string capture = Table("", t => $"{Cells(Acceleration(t))},{Cells(Turn(t))}", rate: 119, rows: 119)[1..];
        string log = $"Accelerometer sample rate = 119.00 Hz\naX,aY,aZ,gX,gY,gZ\n{capture}\n{capture}\n{capture}";
        Sample[] samples = _inputs.Read(_inputs.Write("punch.csv", prefix + log.Replace("\n", "\r\n" + prefix)));
        AssertIs(samples[..119], count: 119, rate: 119);
        Assert.HasCount(3, LabelSpan.Of(samples));
        Assert.AreEqual("punch,,punch,,punch", string.Join(',', LabelSpan.Of(samples.AtRate()).Select(span => span.Label)));
        Assert.Contains("119 Hz", _inputs.Warnings[0]);
    }

    [TestMethod]
    public void ALogWithoutAHeaderIsReadWithNamedColumns()
    {
        string log = Table("booting", t => $"17\t{Cells(Acceleration(t)).Replace(',', '\t')}");
        Assert.Contains("--columns", Assert.ThrowsExactly<InputException>(() => _inputs.ReadText(log)).Message);
        AssertIs(_inputs.ReadText(log, new ReadOptions { Columns = ["-", "ax", "ay", "az"], Rate = 50 }), hasTurn: false);
    }

    [TestMethod]
    public void FusionPutsTheGyroscopeFirst()
    {
        string header = "Time (s)," + string.Join(',', new[] { ("Gyroscope", "deg/s"), ("Accelerometer", "g"), ("Magnetometer", "uT") }.SelectMany(sensor => "XYZ".Select(axis => $"{sensor.Item1} {axis} ({sensor.Item2})")));
        AssertIs(_inputs.Read(_inputs.Write("Sensor Data.csv", Table(header, t => $"{t},{Cells(Turn(t), "E5")},{Cells(Acceleration(t))},15.3,0.4,-41"))));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void SensiMlAsksForEachThingItLacksAndTakesLabelsFromItsLabelFile()
    {
        string path = _inputs.Write("kicks.csv", Table("sequence,AccelerometerX,AccelerometerY,AccelerometerZ,GyroscopeX,GyroscopeY,GyroscopeZ", t => $"{t * 50:F0},{Cells(Acceleration(t) * 2048, "F0")},{Cells(Turn(t) * 16.4f, "F0")}"));
        _inputs.Write("project.dai", """[{"file_name":"kicks.csv","sessions":[{"session_name":"a","segments":[{"name":"Label","value":"Pass","start":100,"end":120},{"name":"Label","value":"Kick","start":10,"end":50}]}]}]""");
        var options = new ReadOptions();
        string Refusal() => Assert.ThrowsExactly<InputException>(() => _inputs.Read(path, options)).Message;

        Assert.Contains("--rate", Refusal());
        options = options with { Rate = 50 };
        Assert.Contains("--accel-unit", Refusal());
        options = options with { AccelerationUnit = Unit.ParseAcceleration("2048") };
        Assert.Contains("--gyro-unit", Refusal());
        Sample[] samples = _inputs.Read(path, options with { TurnUnit = Unit.ParseTurn("16.4") });
        AssertIs(samples);
        Assert.AreEqual("Kick 0.2 1.0, Pass 2.0 2.4", string.Join(", ", LabelSpan.Of(samples).Where(span => span.Label != "").Select(span => $"{span.Label} {span.Start:F1} {span.End:F1}")));
    }

    private void WriteSensorLogger(string name, Func<double, Vector3> value, double start) => _inputs.Write(
        $"export/{name}",
        Table("time,seconds_elapsed,z,y,x", t => $"{1_700_000_000_000_000_000 + (long)(t * 1e9)},{t},{value(t).Z},{value(t).Y},{value(t).X}", rows: start == 0 ? 150 : 152, start: start));
}
