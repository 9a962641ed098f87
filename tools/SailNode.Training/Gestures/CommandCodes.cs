using SailNode.Firmware.Models;
using SailNode.Recordings;

namespace SailNode.Training.Gestures;

/// <summary>Gives each gesture its code: the one asked for, else the one it had, else the lowest that none had.</summary>
internal static class CommandCodes
{
    public static (int Code, string Name)[] Assign(IReadOnlyList<string> names, GestureTrainingOptions options)
    {
        foreach ((string name, int code) in options.Codes)
        {
            string? fault = !names.Contains(name) ? $"no gesture has that name; the recordings have {string.Join(", ", names)}"
                : code is < 1 or > Label.MaxCode ? $"a code is a whole number from 1 to {Label.MaxCode}"
                : options.Codes.Count(other => other.Value == code) > 1 ? "two gestures cannot share a code"
                : null;
            if (fault is not null)
            {
                throw new InputException($"--code {name}={code}", fault);
            }
        }

        Dictionary<string, int> codes = new(options.Codes);
        IReadOnlyList<(int Code, string Name)> previous = options.Previous is { Kind: ModelKind.Gesture or ModelKind.ReferenceGesture } model ? model.Labels : [];
        foreach ((int code, string name) in previous.Where(label => names.Contains(label.Name) && !options.Codes.ContainsKey(label.Name)))
        {
            codes[name] = !options.Codes.Values.Contains(code) ? code
                : throw new InputException(options.Previous!.Source, $"code {code} belongs to \"{name}\" there; give \"{name}\" another with --code");
        }

        // A robot may still act on the code of a gesture that was dropped, so a new gesture does not inherit it.
        var free = new Queue<int>(Enumerable.Range(1, Label.MaxCode).Except(codes.Values).Except(previous.Select(label => label.Code)));
        return [.. names.Select(name => (codes.TryGetValue(name, out int code) ? code : free.Dequeue(), name))];
    }
}
