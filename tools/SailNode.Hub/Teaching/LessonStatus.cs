using SailNode.Training.Gestures;

namespace SailNode.Hub.Teaching;

internal enum LessonPhase
{
    Connecting,
    HoldStill,
    Perform,
    Training,

    /// <summary>The model has not been sent, and waits for a <see cref="LessonChoice"/>.</summary>
    Deciding,
    Sending,
    Done,
    Failed,
}

internal enum LessonChoice
{
    Send,

    /// <summary>Perform again the gestures that did badly, and keep the others.</summary>
    Again,
    Stop,
}

/// <summary>Where a lesson stands, for the terminal and the page alike.</summary>
/// <param name="Phase">What is going on.</param>
/// <param name="Text">What to tell the wearer.</param>
internal sealed record LessonStatus(LessonPhase Phase, string Text)
{
    /// <summary>The gesture that is asked for, or is next.</summary>
    public string? Gesture { get; init; }

    /// <summary>Counts the prompts, so that two alike can be told apart.</summary>
    public int Prompt { get; init; }

    /// <summary>How much of the recording, of a stage of training, or of the transfer is done.</summary>
    public double Share { get; init; }

    public IReadOnlyList<GestureReview> Reviews { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The gestures that <see cref="LessonChoice.Again"/> would ask for.</summary>
    public IReadOnlyList<string> Doubtful => [.. Reviews.Where(review => review.IsConfusable || review.IsEveryday || review.Recall < 0.5).Select(review => review.Name)];

    public bool IsOver => Phase is LessonPhase.Done or LessonPhase.Failed;
}
