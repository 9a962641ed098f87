namespace SailNode.Recordings.Labels;

/// <summary>The label of a whole clip, taken from its file's or its folder's name. Empty for background.</summary>
internal sealed record NameLabel(string Label, LabelSource Source);
