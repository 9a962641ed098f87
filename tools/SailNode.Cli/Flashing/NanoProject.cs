using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>Builds a project of boards/ in a private folder, since the tool's own may be read-only.</summary>
internal sealed class NanoProject(string name, Runner run, Terminal terminal) : IDisposable
{
    /// <summary>The copy of boards/ that is installed with the tool.</summary>
    public static string Shipped => Path.Join(AppContext.BaseDirectory, "boards");

    /// <summary>Only its owner can read it, and it goes when the project is disposed.</summary>
    public string Folder { get; } = Directory.CreateTempSubdirectory("sailnode-").FullName;

    /// <param name="boards">Where the project's source is.</param>
    /// <param name="properties">For MSBuild. They travel as environment variables, in which a path may hold any character.</param>
    /// <param name="cancellation">Ends the build.</param>
    /// <returns>The .pe files that nanoCLR must load, mscorlib first.</returns>
    public async Task<string[]> BuildAsync(string boards, Dictionary<string, string> properties, CancellationToken cancellation)
    {
        string project = Directory.CreateDirectory(Path.Join(Folder, name)).FullName;
        Copy(boards, Folder);
        Copy(Path.Join(boards, name), project);
        Invocation build = Invocation.Dotnet("build", project, "--disable-build-servers", "--verbosity", "quiet");
        Outcome built = await run(build with { Folder = Folder, Variables = properties }, cancellation);
        if (built.Exit != 0)
        {
            string[] errors = [.. built.Output.Split('\n').Where(line => line.Contains(": error ", StringComparison.Ordinal)).Select(line => line.Replace($" [{Path.Join(project, name)}.csproj]", "", StringComparison.Ordinal)).Distinct()];
            terminal.Error.WriteLine(errors.Length > 0 ? string.Join('\n', errors) : built.Output);
            throw new InputException(
                built.Output.Contains("error NU1", StringComparison.Ordinal) ? $"{name} needs the nanoFramework packages named above: check that NuGet can reach a feed that has them (`dotnet nuget list source`)"
                : errors.Length > 0 ? $"{name} does not build for nanoFramework; the errors are above"
                : $"building {name} needs the .NET 10 SDK, and not only its runtime");
        }

        return [.. Directory.GetFiles(Path.Join(project, "bin", "pe"), "*.pe").OrderBy(path => Path.GetFileName(path) != "mscorlib.pe").ThenBy(path => path, StringComparer.Ordinal)];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static void Copy(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from))
        {
            File.WriteAllBytes(Path.Join(to, Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }
}
