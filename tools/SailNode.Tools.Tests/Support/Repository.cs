namespace SailNode.Tools.Tests.Support;

/// <summary>Files of the source tree that tests read.</summary>
internal static class Repository
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "SailNode.sln")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("The tests must run inside the source tree.");
        }

        return Path.Join(folder.FullName, relative);
    }
}
