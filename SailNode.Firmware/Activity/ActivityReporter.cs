using SailNode.Dsp;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Activity;

/// <summary>
/// The only way in which states are reported. It is told steady states alone and puts the transitions between them, so no
/// impossible sequence can leave it. Times are counted in windows before the end of the latest one judged.
/// </summary>
public sealed class ActivityReporter
{
    private const int LongestAgo = 4 * Units.SamplesPerSecond;

    private readonly Label[] _labels;
    private readonly IRecognitionSink _sink;
    private int _age;

    /// <param name="labels">One for each <see cref="ActivityState"/>.</param>
    /// <param name="sink">Gets the events.</param>
    /// <param name="current">The steady state to go on from.</param>
    public ActivityReporter(Label[] labels, IRecognitionSink sink, ActivityState current)
    {
        _labels = labels;
        _sink = sink;
        Current = current;
    }

    /// <summary>The steady state reported last.</summary>
    internal ActivityState Current { get; private set; }

    /// <summary>Reports a steady state, if it is new, after the movement that led to it.</summary>
    public void MoveTo(ActivityState steady, int movedAgo, int arrivedAgo, int confidence)
    {
        if (steady == Current)
        {
            return;
        }

        ActivityState transition = ActivityStates.Between(Current, steady);
        if (transition != ActivityState.None)
        {
            if (ActivityStates.IsGait(Current) && !ActivityStates.IsGait(steady))
            {
                Raise(ActivityState.Standing, movedAgo, confidence);
            }

            Raise(transition, IntMath.Max(movedAgo, arrivedAgo + 1), confidence);
        }

        Raise(Current = steady, arrivedAgo, confidence);
    }

    /// <summary>Withdraws the current state, which has turned out wrong, in favour of another.</summary>
    internal void Correct(ActivityState steady, int ago, int confidence)
    {
        if (steady != Current && Current != ActivityState.None)
        {
            Raise(Current = ActivityState.None, ago, confidence);
        }

        MoveTo(steady, ago, ago, confidence);
    }

    /// <summary>A window has passed.</summary>
    internal void Tick() => _age = IntMath.Min(_age + ActivityWindow.Samples, LongestAgo + 1);

    // The window judged ends one window before the latest sample. Each state starts after the one before it.
    private void Raise(ActivityState state, int windowsAgo, int confidence)
    {
        _age = IntMath.Clamp((windowsAgo + 1) * ActivityWindow.Samples, 0, IntMath.Max(0, _age - 1));
        _sink.Raise(EventType.Activity, _labels[(int)state], _age, confidence, 0);
    }
}
