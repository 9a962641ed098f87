namespace SailNode.Training.Gestures;

/// <summary>A gesture model, and how its gestures fared when it was tried on rehearsed performances.</summary>
internal sealed record TrainedGestures(byte[] Model, IReadOnlyList<GestureReview> Gestures);
