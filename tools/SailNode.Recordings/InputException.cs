namespace SailNode.Recordings;

/// <summary>Something that the user gave cannot be used. The message is one line with the file and the cause.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    public InputException(string file, string cause)
        : this($"{file}: {cause}")
    {
    }
}
