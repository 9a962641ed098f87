using System.Runtime.InteropServices;
using SailNode.Dsp;
using SailNode.Firmware.Gestures;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>Passes a rehearsed clip through the node's own front end, a frame at a time.</summary>
internal sealed class ClipPlayer : ISampleSink
{
    private const int Step = MotionHistory.SamplesPerFrame;

    private readonly FrameAverager _frames = new(Step);
    private readonly List<Sample> _clip;

    public ClipPlayer(List<Sample> clip, bool usesPose)
    {
        _clip = clip;
        History = new MotionHistory(usesPose);
        Frames = clip.Count / Step;
        for (int frame = 0; frame < Frames; frame++)
        {
            if (LabelOf(frame) == Repetition.Own)
            {
                (First, Last) = (First < 0 ? frame : First, frame);
            }
            else if (First < 0 && LabelOf(frame).Length > 0)
            {
                PreviousEnd = frame;
            }
        }
    }

    public MotionHistory History { get; }

    public int Frames { get; }

    /// <summary>The latest frame in the history.</summary>
    public int Frame { get; private set; } = -1;

    /// <summary>The first frame of the clip's own gesture; -1 if it has none.</summary>
    public int First { get; } = -1;

    public int Last { get; } = -1;

    public int Length => First < 0 ? 0 : Last + 1 - First;

    /// <summary>The last frame of another gesture before it, if there is one.</summary>
    public int? PreviousEnd { get; }

    /// <summary>The gesture and its surroundings, up to the other gestures on either side.</summary>
    public Sample[] OwnSamples() => [.. _clip.Skip(((PreviousEnd ?? -1) + 2) * Step).TakeWhile(sample => sample.Label != Repetition.Other)];

    public string LabelOf(int frame) => SamplesOf(frame)[Step / 2].Label;

    public bool IsUnlabelledSince(int age) => age <= Frame && Enumerable.Range(Frame - age, age).All(frame => LabelOf(frame).Length == 0);

    public ReadOnlySpan<Sample> SamplesOf(int frame) => CollectionsMarshal.AsSpan(_clip).Slice(frame * Step, Step);

    public bool TryAdvance()
    {
        if (Frame + 1 >= Frames)
        {
            return false;
        }

        foreach (ref readonly Sample sample in SamplesOf(++Frame))
        {
            sample.FeedTo(this);
        }

        return true;
    }

    void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        if (_frames.TryAdd(ax, ay, az, gx, gy, gz))
        {
            History.Add(_frames.Frame);
        }
    }

    void ISampleSink.Interrupt()
    {
    }
}
