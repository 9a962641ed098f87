using SailNode.Emulator.Fusion;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;

namespace SailNode.Hub.Mqtt;

/// <summary>
/// What a node is known to report, which decides its entities. A change gives a new instance, and no change the same one.
/// A state once known stays, so that its history in Home Assistant does.
/// </summary>
/// <param name="Labels">By type of event: the gestures, and the states whose minutes are counted.</param>
internal sealed record Vocabulary(IReadOnlyDictionary<string, string[]> Labels)
{
    public static Vocabulary Empty { get; } = new(new Dictionary<string, string[]>());

    public Vocabulary With(string type, IEnumerable<string> labels) =>
        Replacing(type, Labels.GetValueOrDefault(type, []).Union(labels.Where(label => type == EventTypes.Command || IsCounted(type, label))));

    public Vocabulary WithActivities() => With(EventTypes.Activity, ActivityNames.Labels);

    public Vocabulary WithModel(ModelFile model)
    {
        IEnumerable<string> names = model.Labels.Select(label => label.Name);
        return model.Kind switch
        {
            ModelKind.Gesture => Replacing(EventTypes.Command, names),
            ModelKind.Exercise => With(EventTypes.Exercise, names),
            ModelKind.Hand => With(EventTypes.Hand, names),
            _ => this,
        };
    }

    private static bool IsCounted(string type, string label) => label != "none" && !(type == EventTypes.Activity && label.Contains("-to-", StringComparison.Ordinal));

    private Vocabulary Replacing(string type, IEnumerable<string> labels)
    {
        string[] next = [.. labels];
        return Labels.GetValueOrDefault(type)?.SequenceEqual(next) == true ? this : new(new Dictionary<string, string[]>(Labels) { [type] = next });
    }
}
