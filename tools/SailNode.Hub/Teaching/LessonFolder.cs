using System.Security.Cryptography;
using System.Text;
using SailNode.Emulator.Models;
using SailNode.Recordings;
using SailNode.Training.Gestures;

namespace SailNode.Hub.Teaching;

/// <summary>What a node was last taught: its model, and a recording for each gesture, named after its code.</summary>
internal sealed class LessonFolder(string home, string node)
{
    private const string Prefix = "wearer_";
    private static readonly (int Code, string Name) Everyday = (0, LessonPlan.Everyday);

    // A node's name is any text; the hash keeps apart those that the file system would not.
    public string Location { get; } = Path.Join(
        home, "taught", $"{string.Concat(node.Where(char.IsAsciiLetterOrDigit))}_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(node)), 0, 4)}");

    public string ModelPath => Path.Join(Location, "gesture.sail");

    public ModelFile? LoadModel() => File.Exists(ModelPath) ? ModelFile.Load(ModelPath) : null;

    public Dictionary<string, Sample[]> LoadRecordings(IEnumerable<string> except) => (LoadModel()?.Labels ?? [])
        .Concat(File.Exists(RecordingPath(Everyday.Code)) ? [Everyday] : [])
        .ExceptBy(except, label => label.Name)
        .ToDictionary(label => label.Name, label => Read(RecordingPath(label.Code)).Select(sample => sample with { Label = sample.Label.Length > 0 ? label.Name : "" }).ToArray());

    public void Save(TrainedGestures trained, IReadOnlyDictionary<string, Sample[]> recordings)
    {
        Directory.CreateDirectory(Location);
        Dictionary<string, int> codes = trained.Gestures.Select(gesture => (gesture.Code, gesture.Name)).Append(Everyday).ToDictionary(label => label.Name, label => label.Code);
        foreach ((string name, Sample[] samples) in recordings)
        {
            RecordingWriter.Save(RecordingPath(codes[name]), samples);
        }

        AtomicFile.WriteAllBytes(ModelPath, trained.Model);
        foreach (string dropped in Directory.GetFiles(Location, $"{Prefix}*.csv").Except(recordings.Keys.Select(name => RecordingPath(codes[name]))))
        {
            File.Delete(dropped);
        }
    }

    private static IEnumerable<Sample> Read(string path) => RecordingFinder.Find([path], new ReadOptions { Labels = LabelSource.Column }).Single().Tracks[0].Read();

    private string RecordingPath(int code) => Path.Join(Location, $"{Prefix}{code}.csv");
}
