using System.Globalization;
using System.Text;
using CsCheck;
using SailNode.Recordings;
using SailNode.Recordings.Tables;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class DialectTests : IDisposable
{
    private static readonly string Clean = Rocking.Clean("café");

    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("utf-32", true)]
    [DataRow("latin1", false)]
    public void EveryEncodingGivesTheSameSamples(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        CollectionAssert.AreEqual(_inputs.ReadText(Clean), _inputs.Read(_inputs.Write("r1.csv", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])));
        Assert.HasCount(name == "latin1" ? 1 : 0, _inputs.Warnings);
    }

    [TestMethod]
    public void EverySpellingOfATableGivesTheSameSamples()
    {
        static string Lines(Func<string, string> change) => string.Join('\n', Clean.TrimEnd('\n').Split('\n').Select(change));
        static string Header(string header) => header + Clean[Clean.IndexOf('\n')..];
        string[] spellings =
        [
            Clean.Replace("\n", "\r\n"),
            Clean.Replace('\n', '\r'),
            Clean.Replace("\n", "\n\n") + ",,,,,,,\n  \n",
            Clean.Replace(',', '\t'),
            Clean.Replace(',', '|'),
            Clean.Replace(',', ' '),
            Clean.Replace(",", " , "),
            Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace("é", "e\u0301"),
            $"sep=,\nTrial 3, 5\" board\n\n{Clean}",
            Lines(line => string.Join(',', line.Split(',').Reverse())),
            Lines(line => string.Join(',', line.Split(',').Select(cell => $"\"{cell.Replace('.', ',')}\""))),
            Lines(line => $",{line},"),
            Header("T,AX,AY,AZ,GX,GY,GZ,LABEL"),
            Header("# time_s,acc_x_g,acc_y_g,acc_z_g,gyro_x_dps,gyro_y_dps,gyro_z_dps,Activity"),
            Header("Time [s],X-Accel,Y-Accel,Z-Accel,imu.gyro.x,imu.gyro.y,imu.gyro.z,gesture"),
            Header("t,ax,ay,az,gx,gy,gz,label\ns,g,g,g,°/s,°/s,°/s,"),
        ];
        Sample[] expected = _inputs.ReadText(Clean);
        Rocking.AssertIs(expected);
        Array.ForEach(spellings, text => CollectionAssert.AreEqual(expected, _inputs.ReadText(text), text[..120]));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void GzipIsKnownByItsContentAndMayHaveSeveralMembers()
    {
        byte[] text = Encoding.UTF8.GetBytes(Clean);
        CollectionAssert.AreEqual(_inputs.ReadText(Clean), _inputs.Read(_inputs.Write("r1.dat", [.. Inputs.Gzip(text[..999]), .. Inputs.Gzip(text[999..])])));
    }

    [TestMethod]
    public void NumbersAreReadExactlyAsTheFrameworkReadsThem() =>
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Select(Gen.Char["FE"], Gen.Int[0, 12], (kind, digits) => $"{kind}{digits}")).Sample(
            (value, format) => value.ToString(format, CultureInfo.InvariantCulture) is var text
                && Cells.Number(text) == double.Parse(text, CultureInfo.InvariantCulture) && Cells.Number(text.Replace('.', ',')) == Cells.Number(text),
            iter: 2000,
            threads: 1);

    [TestMethod]
    [DataRow("1.234,5", 1234.5)]
    [DataRow("1,234,567", 1234567.0)]
    [DataRow("+1,25E-2", 0.0125)]
    [DataRow("0.120.34", double.NaN)]
    [DataRow("1.2-0.5", double.NaN)]
    [DataRow("-", double.NaN)]
    [DataRow("1e999", double.NaN)]
    public void UnusualNumbersAreReadOrRefused(string cell, double expected) => Assert.AreEqual(expected, Cells.Number(cell));
}
