using SailNode.Recordings;

namespace SailNode.Tools.Tests.Recordings;

[TestClass]
internal sealed class LabelTests : IDisposable
{
    private static readonly string Clip = Rocking.Unlabelled();

    private readonly Inputs _inputs = new();

    public void Dispose() => _inputs.Dispose();

    [TestMethod]
    [DataRow("push/1.csv wave/1.csv wave/2.csv", "push wave wave")]
    [DataRow("push/ann.csv push/bo.csv wave/ann.csv", "push push wave")]
    [DataRow("Wave/1.csv background/cooking.csv more/wave/1.csv", "Wave - Wave")]
    [DataRow("wave/1.csv wave/2.csv", "wave wave")]
    [DataRow("circle-cw_01.csv idle_1.csv s01_wave-2.csv", "circle-cw - wave")]
    [DataRow("wave1.csv wave2.csv", "wave wave")]
    [DataRow("subject1/push.csv subject1/wave.csv subject2/wave.csv", "push wave wave")]
    [DataRow("r0.csv r1.csv", "- -")]
    [DataRow("2024-05-01.csv recording_1.csv recording_2.csv", "- - -")]
    [DataRow("test/r0.csv train/r1.csv", "- -")]
    [DataRow("accelerometer.csv kitchen.csv", "- -")]
    public void NamesAreLabelsOnlyWhenTheyLookLikeLabels(string files, string expected)
    {
        Array.ForEach(files.Split(' '), name => _inputs.Write($"clips/{name}", Clip));
        Assert.AreEqual(expected, Labels(LabelSource.Auto, _inputs["clips"]));
        Assert.HasCount(expected.Any(char.IsLetter) ? 1 : 0, _inputs.Warnings);
    }

    [TestMethod]
    [DataRow(LabelSource.File, "push wave")]
    [DataRow(LabelSource.Folder, "ann bo")]
    [DataRow(LabelSource.Column, "- -")]
    public void TheFlagDecides(LabelSource source, string expected)
    {
        Assert.AreEqual(expected, Labels(source, _inputs.Write("ann/push_1.csv", Clip), _inputs.Write("bo/wave.csv", Clip)));
        _inputs.AssertQuiet();
    }

    [TestMethod]
    public void AnEmptyLabelColumnMeansBackgroundWhateverTheName()
    {
        _inputs.Write("wave/1.csv", Clip);
        _inputs.Write("push/1.csv", Clip);
        _inputs.Write("life/typing.csv", Rocking.Clean(""));
        Assert.AreEqual("wave push -", Labels(LabelSource.Auto, _inputs["wave"], _inputs["push/"], _inputs["life"]));
        Assert.AreEqual("-", Labels(LabelSource.File, _inputs["life"]));
    }

    [TestMethod]
    public void ExportsAndZipsOfClipsAreLabelledToo()
    {
        byte[] export = Inputs.Zip([("Accelerometer.csv", Clip)]);
        _inputs.Write("phone/push/2024-05-01.zip", export);
        _inputs.Write("phone/wave/2024-05-02.zip", export);
        Assert.AreEqual("push wave", Labels(LabelSource.Auto, _inputs["phone"]));
        Assert.AreEqual("push wave", Labels(LabelSource.Auto, _inputs.Write("push 1.zip", export), _inputs.Write("wave 1.zip", export)));
        Assert.AreEqual("push wave", Labels(LabelSource.Auto, _inputs.Write("all.zip", Inputs.Zip([("clips/push/1.csv", Clip), ("clips/wave/1.csv", Clip), ("README.txt", "My clips")]))));
    }

    [TestMethod]
    public void ClipsNamedAfterTheirLabelAreOneWearers()
    {
        IReadOnlyList<Recording> found = _inputs.Find(null, _inputs.Write("push_1.csv", Clip), _inputs.Write("wave_1.csv", Clip), _inputs.Write("ann_1.csv", Rocking.Clean()));
        Assert.AreEqual("wearer wearer ann", string.Join(' ', found.Select(recording => recording.Person)));
    }

    [TestMethod]
    public void ALabelKeepsItsFirstSpelling()
    {
        Sample[] samples = _inputs.ReadText(Rocking.Clean().Replace("wave\n1.50", "WAVE\n1.50"));
        Assert.HasCount(3, LabelSpan.Of(samples));
        _inputs.AssertWarned("letter case", "line 76");
    }

    [TestMethod]
    public void SpellingsThatDifferBetweenFilesAreReported()
    {
        IReadOnlyList<Recording> found = _inputs.Find(null, _inputs.Write("r0.csv", Rocking.Clean("swipe-left")), _inputs.Write("r1.csv", Rocking.Clean("Swipe_left")));
        Assert.AreEqual(300, found.Sum(recording => recording.Tracks[0].Read().Count()));
        _inputs.AssertWarned("r1.csv", "Swipe_left", "swipe-left");
    }

    private string Labels(LabelSource source, params string[] paths) => string.Join(' ', _inputs.Find(new ReadOptions { Labels = source }, paths)
        .Select(recording => LabelSpan.Of(recording.Tracks.Single().Read()).Single().Label is { Length: > 0 } label ? label : "-"));
}
