using SailNode.Emulator.Models;
using SailNode.Firmware.Gestures;
using SailNode.Recordings;
using SailNode.Training.Models;

namespace SailNode.Hub.Teaching;

/// <summary>What a wearer is to perform.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Gestures">Their names, in the order in which they are asked for.</param>
internal sealed record LessonPlan(string Node, IReadOnlyList<string> Gestures)
{
    public const int UsualTimes = 3;
    public const int UsualEverydaySeconds = 25;

    /// <summary>Stands in for a gesture's name where everyday movement is meant, as it does in a label.</summary>
    public const string Everyday = "";

    private const int MaxEverydaySeconds = 600;
    private const int MinTimes = 2;
    private const int MaxTimes = 20;

    public int Times { get; init; } = UsualTimes;

    /// <summary>How long the wearer then moves as usual, to show what is no command.</summary>
    public int EverydaySeconds { get; init; }

    /// <summary>Whether the gestures that this hub taught the node before stay in its model.</summary>
    public bool Keep { get; init; }

    /// <summary>The model whose codes are to be kept, if not the one last taught or the built-in one.</summary>
    public ModelFile? Previous { get; init; }

    /// <exception cref="InputException">The wearer's effort would be wasted.</exception>
    public void Check(int keptGestures = 0)
    {
        foreach (string name in Gestures)
        {
            ModelWriter.CheckName(name);
        }

        string? fault = Gestures.Count == 0 ? "name at least one gesture"
            : Gestures.Count + keptGestures > GestureRecogniser.MaxGestures ? $"that makes {Gestures.Count + keptGestures} gestures, and a model holds at most {GestureRecogniser.MaxGestures}"
            : Gestures.CountBy(name => name).FirstOrDefault(named => named.Value > 1).Key is { } twice ? $"\"{twice}\" is named twice"
            : Times is < MinTimes or > MaxTimes ? $"each gesture is performed {MinTimes} to {MaxTimes} times"
            : EverydaySeconds is < 0 or > MaxEverydaySeconds ? $"everyday movement is recorded for 0 to {MaxEverydaySeconds} s"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
