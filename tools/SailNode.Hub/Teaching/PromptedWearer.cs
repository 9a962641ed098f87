using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Hub.Teaching;

/// <summary>The wearer of an emulated node, who does as a lesson says.</summary>
/// <param name="lesson">The status of the lesson, or null while there is none.</param>
/// <param name="perform">The next repetition of a gesture, or <see cref="LessonPlan.Everyday"/> movement, at 100 Hz.</param>
internal sealed class PromptedWearer(Func<LessonStatus?> lesson, Func<string, IReadOnlyList<Sample>> perform)
{
    private const int ReactionSamples = 7 * Units.SamplesPerSecond / 10;

    /// <summary>Without end.</summary>
    /// <param name="otherwise">What the wearer does, at 100 Hz, while nobody teaches; stillness follows it.</param>
    public IEnumerable<Sample> Motion(IEnumerable<Sample> otherwise) =>
        Movements(otherwise).Select((sample, tick) => sample with { Time = (double)tick / Units.SamplesPerSecond });

    private IEnumerable<Sample> Movements(IEnumerable<Sample> otherwise)
    {
        using IEnumerator<Sample> life = otherwise.GetEnumerator();
        Sample last = new(0, Vector3.UnitZ, default, "");
        for (int obeyed = 0; ;)
        {
            LessonStatus? status = lesson();
            if (status is { Phase: LessonPhase.Perform, Gesture: { } gesture } && status.Prompt != obeyed)
            {
                obeyed = status.Prompt;
                foreach (Sample sample in AfterReacting(last.Acceleration, perform(gesture)))
                {
                    yield return last = sample;
                }
            }

            // Life goes on unseen, to stay in step with the wearer's other nodes.
            yield return last = life.MoveNext() && status is null or { IsOver: true } ? life.Current : last with { Turn = default };
        }
    }

    private static IEnumerable<Sample> AfterReacting(Vector3 pose, IReadOnlyList<Sample> movement) => Enumerable.Range(0, ReactionSamples)
        .Select(tick => new Sample(0, Vector3.Lerp(pose, movement[0].Acceleration, (float)tick / ReactionSamples), default, ""))
        .Concat(movement);
}
