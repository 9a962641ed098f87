using System.Text.Json.Nodes;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>A .NET tool at the version in .config/dotnet-tools.json, of which this tool carries a copy.</summary>
internal sealed class PinnedTool(string name)
{
    /// <summary>Where an installed copy may be.</summary>
    public IReadOnlyList<string> Folders { get; init; } =
    [
        .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools"),
    ];

    private string Version => JsonNode.Parse(File.ReadAllText(Path.Join(NanoProject.Shipped, "dotnet-tools.json")))!["tools"]![name]!["version"]!.ToString();

    /// <summary>The given path, else the version that <c>dotnet tool restore</c> fetched, else an installed one.</summary>
    public async Task<Invocation> FindAsync(string? path, Runner run, Terminal terminal, CancellationToken cancellation)
    {
        if (path is not null)
        {
            return File.Exists(path) ? new Invocation(Path.GetFullPath(path)) : throw new InputException(path, $"no such file; --{name} takes the path of the program");
        }

        Invocation restored = Invocation.Dotnet("tool", "run", name, "--") with { Folder = NanoProject.Shipped };
        if ((await run(restored.With("--version"), cancellation)).Output.Contains(Version, StringComparison.Ordinal))
        {
            return restored;
        }

        Invocation installed = Installed() ?? throw new InputException(
            $"{name} is missing: run `dotnet tool install --global {name} --version {Version}`, or `dotnet tool restore` in a SailNode checkout, or give --{name} PATH");
        if (!(await run(installed.With("--version"), cancellation)).Output.Contains(Version, StringComparison.Ordinal))
        {
            terminal.Warn($"{installed.Program} is not version {Version}; if it fails, run `dotnet tool update --global {name} --version {Version} --allow-downgrade`");
        }

        return installed;
    }

    private Invocation? Installed() => Folders
        .Select(folder => Path.Join(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
        .Where(File.Exists)
        .Select(path => new Invocation(path))
        .FirstOrDefault();
}
