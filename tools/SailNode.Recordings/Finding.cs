namespace SailNode.Recordings;

/// <summary>One kind of flaw in a file, or something that the reader had to assume, and what it did about it.</summary>
/// <param name="File">The file that it is about.</param>
/// <param name="Kind">A short fixed name, such as <c>gap</c>.</param>
/// <param name="Message">A sentence without the file's name.</param>
/// <param name="Count">How often it occurs; null when it is about the whole file.</param>
/// <param name="FirstLine">Where it first occurs: a line of text, or a row of a JSON file's values.</param>
internal sealed record Finding(string File, string Kind, string Message, long? Count = null, long? FirstLine = null);
