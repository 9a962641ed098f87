using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>One performance of a gesture, with what came just before and after it.</summary>
internal sealed class Repetition
{
    /// <summary>The label of the gesture's own samples in a clip.</summary>
    public const string Own = "own";

    /// <summary>The label of any other gesture's samples.</summary>
    public const string Other = "other";

    /// <summary>The samples of a clip before the gesture, and after it.</summary>
    public const int Lead = 2 * Units.SamplesPerSecond;
    public const int Tail = Units.SamplesPerSecond;

    private const int Smoothing = 10;
    private const float StillShare = 0.1f;
    private const double StrokesMatch = 0.7;
    private const double StrokesOppose = -0.4;

    // The samples in one stroke of a shake or wave; 0 for a gesture that does not repeat itself.
    private readonly int _period;

    /// <summary>Cuts out a labelled run, without the stillness that a generous label leaves at its ends.</summary>
    public Repetition(Signal signal, int start, int end, string name)
    {
        Sample[] samples = signal.Samples;
        float[] levels = [.. Enumerable.Range(start, end - start).Select(at => Movement.Level(samples.AsSpan(at, Math.Min(Smoothing, end - at))))];
        float still = levels.Order().ElementAt(levels.Length * 9 / 10) * StillShare;
        int first = start + Array.FindIndex(levels, level => level >= still);
        int last = Math.Min(end - 1, start + Array.FindLastIndex(levels, level => level >= still) + (Smoothing / 2));
        string LabelAt(int at) => at >= first && at <= last ? Own : (at >= start && at < end) || samples[at].Label.Length == 0 ? "" : Other;
        (Name, Source, Length) = (name, signal.Track.Source, last + 1 - first);
        Clip =
        [
            .. Enumerable.Range(first - Lead, Lead + Length + Tail).Select(at =>
                at >= 0 && at < samples.Length ? samples[at] with { Label = LabelAt(at) } : samples[at < 0 ? 0 : ^1] with { Turn = default, Label = "" }),
        ];
        Level = Movement.Level(Gesture);
        _period = Seconds <= GestureCorpus.MaxSeconds ? PeriodOf(Gesture) : 0;
    }

    public string Name { get; }

    /// <summary>The file, for messages.</summary>
    public string Source { get; }

    public Sample[] Clip { get; }

    public int Length { get; }

    public double Seconds => (double)Length / Units.SamplesPerSecond;

    /// <summary>How much the hand moves in it.</summary>
    public float Level { get; }

    /// <summary>The acceleration just before it.</summary>
    public Vector3 Pose => Clip[Lead - 1].Acceleration;

    public ReadOnlySpan<Sample> Gesture => Clip.AsSpan(Lead, Length);

    /// <summary>The clip with more strokes, or one fewer, if the gesture has strokes.</summary>
    public Sample[] WithStrokes(int more)
    {
        int middle = Lead + ((Length + _period) / 2);
        return more < 0
            ? Length > 3 * _period ? [.. Clip[..(middle - _period)], .. Clip[middle..]] : Clip
            : [.. Clip[..middle], .. Enumerable.Repeat(Clip[(middle - _period)..middle], more).SelectMany(stroke => stroke), .. Clip[middle..]];
    }

    // The lag at which the middle of the gesture best matches itself, after a lag at which it opposed itself.
    private static int PeriodOf(ReadOnlySpan<Sample> gesture)
    {
        (int period, double best, bool hasOpposed) = (0, StrokesMatch, false);
        for (int lag = 6; lag <= gesture.Length * 0.4; lag++)
        {
            double both = 0, energy = 1e-6;
            for (int at = gesture.Length / 6; at + lag < gesture.Length * 5 / 6; at++)
            {
                both += 2 * Vector3.Dot(gesture[at].Turn, gesture[at + lag].Turn);
                energy += gesture[at].Turn.LengthSquared() + gesture[at + lag].Turn.LengthSquared();
            }

            hasOpposed |= both / energy < StrokesOppose;
            (period, best) = hasOpposed && both / energy > best ? (lag, both / energy) : (period, best);
        }

        return period;
    }
}
