using System.Text.Json;
using System.Xml.Linq;
using SailNode.Tools.Tests.Support;
using static SailNode.Tools.Tests.Recordings.Rocking;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
public sealed class InspectTests : IDisposable
{
    private readonly Inputs _inputs = new();
    private readonly string _path;

    public InspectTests() => _path = _inputs.Write(
        "ann_1.waist.csv",
        Table("Time (ms),accX,accY,accZ,temp,label", t => $"{(t < 2.49 ? t : t + 3) * 1000:F0},{Cells(Acceleration(t) * Gravity)},21,{(t is >= 1 and < 2 ? "<b>wave" : "")}"));

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    public void TextSaysWhatWasUnderstood()
    {
        string text = Tool.Run("inspect", _path).Succeeded().Out;
        string[] facts = ["person ann, worn on the waist", "Time (ms); ms, from the header", "accX, accY, accZ; m/s2, from the data", "temp", "150 at 50 Hz", "1, 3.02 s in all", "<b>wave: 1 span, 1.0 s", "line 127", "no gyroscope"];
        Array.ForEach(facts, fact => Assert.Contains(fact, text));
    }

    [TestMethod]
    public void JsonHasAnObjectForEachFile()
    {
        string[] lines = Tool.Run("inspect", _path, _inputs.Write("r0.csv", Clean()), "--json").Succeeded().Lines;
        Assert.HasCount(2, lines);
        var summary = JsonElement.Parse(lines[0]);
        Assert.AreEqual(50, summary.GetProperty("rate_hz").GetDouble());
        Assert.AreEqual("m/s2", summary.GetProperty("columns")[1].GetProperty("unit").GetString());
        Assert.AreEqual(127, summary.GetProperty("warnings")[1].GetProperty("first_line").GetInt32());
    }

    [TestMethod]
    public void PlotsAreSelfContainedAndKeepLabelsAsText()
    {
        Tool.Run("inspect", _path, "--plot", _inputs["plot.svg"]).Succeeded();
        Tool.Run("inspect", _path, "--plot", _inputs["plot.html"]).Succeeded();
        XElement[] parts = [.. XDocument.Load(_inputs["plot.svg"]).Descendants()];
        Assert.HasCount(6, parts.Where(part => part.Name.LocalName == "polyline"));
        Assert.Contains("<b>wave", parts.Select(part => part.Value));
        Assert.DoesNotContain("<b>", File.ReadAllText(_inputs["plot.html"]));
        Tool.Run("inspect", _path, "--plot", _inputs["plot.png"]).FailedWith("plot.png", ".svg");
    }

    [TestMethod]
    [DataRow("--accel-unit", "furlongs")]
    [DataRow("--gyro-unit", "0")]
    [DataRow("--time-unit", "days")]
    [DataRow("--rate", "NaN")]
    [DataRow("--labels", "7")]
    [DataRow("--encoding", "klingon")]
    [DataRow("--columns", "t,ax")]
    public void ABadFlagIsNamed(string flag, string value) => Tool.Run("inspect", _path, flag, value).FailedWith(flag);
}
