namespace SailNode.Recordings;

/// <summary>Where a recording's labels come from.</summary>
internal enum LabelSource
{
    /// <summary>A label column or SensiML label file, else names that look like labels.</summary>
    Auto,

    /// <summary>A label column or SensiML label file only.</summary>
    Column,

    /// <summary>The file's name, for every file that has no labels of its own.</summary>
    File,

    /// <summary>The folder's name, for every file that has no labels of its own.</summary>
    Folder,

    None,
}
