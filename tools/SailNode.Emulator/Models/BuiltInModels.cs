using SailNode.Firmware;

namespace SailNode.Emulator.Models;

/// <summary>The models in models/, which the tool carries inside itself.</summary>
internal static class BuiltInModels
{
    public static ModelFile Gesture => Find("gesture") ?? throw new InvalidOperationException("The built-in gesture model is missing from this build.");

    /// <param name="name">A task, such as <c>gesture</c> or <c>fall</c>.</param>
    public static ModelFile? Find(string name)
    {
        using Stream? stream = typeof(BuiltInModels).Assembly.GetManifestResourceStream($"{name}.sail");
        if (stream is null)
        {
            return null;
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new ModelFile($"built-in {name} model", bytes);
    }

    /// <summary>What a node carries when its owner names no model.</summary>
    public static IReadOnlyList<ModelFile> For(NodeRole role)
    {
        string[] names = role switch
        {
            NodeRole.Waist => ["activity", "fall"],
            NodeRole.Foot => ["activity"],
            NodeRole.Wrist => ["gesture", "hand"],
            _ => ["gesture"],
        };
        return [.. names.Select(Find).OfType<ModelFile>()];
    }
}
