using SailNode.Firmware.Ports;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>A node's flash. What the node writes goes to a folder, if there is one, and so outlasts the emulation.</summary>
/// <param name="flashed">What the node has until it writes a file of that name.</param>
/// <param name="folder">Created at the first write.</param>
/// <param name="pinned">Flashed files that hold against an earlier emulation's.</param>
internal sealed class EmulatedStorage(Dictionary<string, byte[]> flashed, string? folder = null, IEnumerable<string>? pinned = null) : IStorage
{
    private readonly HashSet<string> _pinned = [.. pinned ?? []];

    public byte[]? Read(string name) =>
        folder is not null && !_pinned.Contains(name) && File.Exists(Path.Join(folder, name)) ? File.ReadAllBytes(Path.Join(folder, name)) : flashed.GetValueOrDefault(name)?.ToArray();

    public bool TryWrite(string name, byte[] content)
    {
        if (folder is null)
        {
            flashed[name] = content;
            return true;
        }

        try
        {
            AtomicFile.WriteAllBytes(Path.Join(Directory.CreateDirectory(folder).FullName, name), content);
            _pinned.Remove(name);
            return true;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void Delete(string name)
    {
        flashed.Remove(name);
        if (folder is not null && File.Exists(Path.Join(folder, name)))
        {
            File.Delete(Path.Join(folder, name));
        }
    }
}
