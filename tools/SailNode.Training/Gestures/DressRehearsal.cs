using SailNode.Dsp;
using SailNode.Firmware;
using SailNode.Firmware.Gestures;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>Tries a finished model, in the node's own code, on performances that it has not seen.</summary>
internal sealed class DressRehearsal : IRecognitionSink
{
    private const int PerformancesEach = 150;

    private readonly Label[] _labels;
    private readonly GestureRecogniser _recogniser;
    private int[] _heard = [];

    private DressRehearsal(byte[] model)
    {
        var reader = new ModelReader(model);
        _labels = reader.Labels;
        _recogniser = new GestureRecogniser(reader, new RecognitionContext(NodeRole.Finger, this));
    }

    public static GestureReview[] Review(byte[] model, Stage stage, IReadOnlyList<double> raises)
    {
        var node = new DressRehearsal(model);
        IReadOnlyList<string> names = stage.Corpus.Names;
        return
        [
            .. names.Select((name, gesture) =>
            {
                int[] heard = node.Hear(Enumerable.Range(0, PerformancesEach).Select(_ => stage.Perform(gesture).OwnSamples()));
                (int count, string? other) = heard.Zip(names).Where((said, index) => index != gesture && said.First > 0).DefaultIfEmpty().MaxBy(said => said.First);
                return new GestureReview(
                    name,
                    node._labels[gesture].Code,
                    stage.Corpus.Repetitions[gesture].Length,
                    (double)heard[gesture] / PerformancesEach,
                    other,
                    (double)count / PerformancesEach,
                    raises[gesture]);
            }),
        ];
    }

    void IRecognitionSink.Raise(EventType type, Label label, int samplesAgo, int confidence, int count) => _heard[Array.IndexOf(_labels, label)]++;

    void IRecognitionSink.Summarise(ModelKind kind, byte[] summary, int length)
    {
    }

    /// <returns>How often each command was given.</returns>
    private int[] Hear(IEnumerable<Sample[]> clips)
    {
        _heard = new int[_labels.Length];
        foreach (Sample[] clip in clips.Where(clip => clip.Length > 0))
        {
            _recogniser.Interrupt();
            foreach (Sample sample in Enumerable.Repeat(clip[0] with { Turn = default }, 3 * Units.SamplesPerSecond).Concat(clip))
            {
                sample.FeedTo(_recogniser);
            }
        }

        return _heard;
    }
}
