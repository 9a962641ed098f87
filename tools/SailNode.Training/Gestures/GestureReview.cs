namespace SailNode.Training.Gestures;

/// <summary>How one gesture fared. The figures come from varied copies of its repetitions and from generated motion.</summary>
/// <param name="Name">The gesture.</param>
/// <param name="Code">Its command's code.</param>
/// <param name="Repetitions">How many were learnt from.</param>
/// <param name="Recall">The share of its performances that gave its command.</param>
/// <param name="ConfusedWith">The other command that they gave most often, if any.</param>
/// <param name="ConfusedShare">The share that gave that one.</param>
/// <param name="Raise">How far its threshold was raised, in log-odds, to keep daily life from giving it.</param>
internal sealed record GestureReview(string Name, int Code, int Repetitions, double Recall, string? ConfusedWith, double ConfusedShare, double Raise)
{
    public bool IsConfusable => ConfusedShare >= 0.1;

    public bool IsEveryday => Raise >= 4;
}
