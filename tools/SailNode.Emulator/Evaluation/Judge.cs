using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Emulator.Evaluation;

/// <summary>Holds what a model reported against the labels.</summary>
internal static class Judge
{
    private const double CommandGraceSeconds = 1;
    private const double FallGraceSeconds = 6;
    private const int StateChecksPerSecond = 10;
    private const string Fall = "fall";
    private const string NoState = "none";

    public static Scorecard Score(ModelFile model, IEnumerable<Trial> trials)
    {
        HashSet<string> commands = [.. model.Labels.Select(label => label.Name)];
        (Scorecard card, Action<Scorecard, Trial> judge) = model.Kind switch
        {
            ModelKind.Activity => States("Activity", EventType.Activity, isUnlabelledKnown: false),
            ModelKind.Exercise => States("Exercise", EventType.Exercise, isUnlabelledKnown: true),
            ModelKind.Hand => States("Hand activity", EventType.Hand, isUnlabelledKnown: true),
            ModelKind.Fall => (new Scorecard("Falls", "events"), JudgeFalls),
            _ => (new Scorecard("Commands", "events"), (card, trial) => JudgeCommands(card, trial.Truth.Where(span => commands.Contains(span.Label)), trial.Events)),
        };
        foreach (Trial trial in trials)
        {
            card.Seconds += trial.Seconds;
            judge(card, trial);
        }

        return card;
    }

    /// <summary>A command is right if it comes between its gesture's start and a second after its end; each counts once.</summary>
    public static void JudgeCommands(Scorecard card, IEnumerable<LabelSpan> gestures, IEnumerable<RecognisedEvent> events) =>
        Match(card, gestures, events.Where(sent => sent.Type == EventType.Command), CommandGraceSeconds);

    private static void JudgeFalls(Scorecard card, Trial trial) => Match(
        card,
        trial.Truth.Where(span => span.Label.StartsWith(Fall, StringComparison.Ordinal)).Select(span => span with { Label = Fall }),
        trial.Events.Where(sent => sent.Type == EventType.Fall).Select(sent => sent with { Label = Fall }),
        FallGraceSeconds);

    private static void Match(Scorecard card, IEnumerable<LabelSpan> truth, IEnumerable<RecognisedEvent> events, double grace)
    {
        List<RecognisedEvent> unmatched = [.. events];
        RecognisedEvent? Take(LabelSpan span, bool needsSameLabel)
        {
            RecognisedEvent? found = unmatched.Find(sent => sent.Time >= span.Start && sent.Time <= span.End + grace && (!needsSameLabel || sent.Label == span.Label));
            return found is not null && unmatched.Remove(found) ? found : null;
        }

        var missed = new List<LabelSpan>();
        foreach (LabelSpan span in truth)
        {
            if (Take(span, needsSameLabel: true) is { } hit)
            {
                card.Count(span.Label, span.Label);
                card.AddDelay(hit.Time - span.End);
            }
            else
            {
                missed.Add(span);
            }
        }

        card.FalseEvents += unmatched.Count;
        missed.ForEach(span => card.Count(span.Label, Take(span, needsSameLabel: false)?.Label ?? Scorecard.Nothing));
        unmatched.ForEach(sent => card.Count(Scorecard.Nothing, sent.Label));
    }

    private static (Scorecard, Action<Scorecard, Trial>) States(string title, EventType type, bool isUnlabelledKnown) =>
        (new Scorecard(title, "tenths of a second"), (card, trial) => JudgeStates(card, trial, type, isUnlabelledKnown));

    // A state holds from its event's start to the next one's; its delay counts from the label's start.
    private static void JudgeStates(Scorecard card, Trial trial, EventType type, bool isUnlabelledKnown)
    {
        RecognisedEvent[] states = [.. trial.Events.Where(sent => sent.Type == type).OrderBy(sent => sent.Start)];
        HashSet<RecognisedEvent> judged = [], confirmed = [];
        int next = 0;
        foreach (LabelSpan span in trial.Truth.Where(span => isUnlabelledKnown || span.Label != Scorecard.Nothing))
        {
            for (double tick = Math.Ceiling(span.Start * StateChecksPerSecond); tick <= span.End * StateChecksPerSecond; tick++)
            {
                while (next < states.Length && states[next].Start <= tick / StateChecksPerSecond)
                {
                    next++;
                }

                RecognisedEvent? state = next > 0 && states[next - 1].Label != NoState ? states[next - 1] : null;
                card.Count(span.Label, state?.Label ?? Scorecard.Nothing);
                if (state is not null)
                {
                    judged.Add(state);
                    if (state.Label == span.Label && confirmed.Add(state))
                    {
                        card.AddDelay(state.Time - span.Start);
                    }
                }
            }
        }

        card.FalseEvents += judged.Count - confirmed.Count;
    }
}
