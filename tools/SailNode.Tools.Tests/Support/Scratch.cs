namespace SailNode.Tools.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("sailnode-").FullName;

    public string this[string name] => Path.Join(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
