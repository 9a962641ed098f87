namespace SailNode.Tools.Tests.Support;

/// <summary>Finds what a test needs beyond the .NET SDK.</summary>
internal static class Needs
{
    /// <summary>The path of the first of these programs that is installed.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        string? path = names.SelectMany(name => folders.Select(folder => Path.Join(folder, name))).FirstOrDefault(File.Exists);
        Condition(path is not null, $"{names[0]} is not installed");
        return path!;
    }

    /// <summary>Skips the test, visibly, when the condition does not hold; in CI it fails instead.</summary>
    public static void Condition(bool holds, string otherwise)
    {
        if (!holds)
        {
            Assert.AreNotEqual("true", Environment.GetEnvironmentVariable("CI"), otherwise);
            Assert.Inconclusive(otherwise);
        }
    }
}
