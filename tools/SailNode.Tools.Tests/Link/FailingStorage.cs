using SailNode.Firmware.Ports;

namespace SailNode.Tools.Tests.Link;

/// <summary>Flash whose power fails at a chosen change: a write is then torn, and nothing after it happens.</summary>
internal sealed class FailingStorage(Dictionary<string, byte[]> files) : IStorage
{
    public int ChangesLeft { get; set; } = int.MaxValue;

    /// <summary>A board gives null for a file that it has no memory to read.</summary>
    public bool CanRead { get; set; } = true;

    public byte[]? Read(string name) => !CanRead ? null : files.GetValueOrDefault(name)?.ToArray();

    public bool TryWrite(string name, byte[] content)
    {
        if (ChangesLeft >= 0)
        {
            files[name] = ChangesLeft > 0 ? [.. content] : content[..(content.Length / 2)];
        }

        return ChangesLeft-- > 0;
    }

    public void Delete(string name)
    {
        if (ChangesLeft-- > 0)
        {
            files.Remove(name);
        }
    }
}
