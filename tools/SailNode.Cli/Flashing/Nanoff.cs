using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SailNode.Recordings;

namespace SailNode.Cli.Flashing;

/// <summary>The steps of an installation, as nanoff 2.5 wants them.</summary>
internal sealed partial class Nanoff(Invocation program, BoardProfile board, string port, string? runtime)
{
    /// <summary>Must have the native checksums of the packages in SailNode.Esp32.csproj; <see cref="InstallAsync"/> checks that it has.</summary>
    public const string PinnedRuntime = "1.17.0.285";

    private const string Drive = @"I:\";
    private const int Attempts = 4;

    /// <summary>How long a board may take to restart and, on native USB, to come back as a port.</summary>
    public TimeSpan Restart { get; init; } = TimeSpan.FromSeconds(4);

    public Invocation ReadRuntime => Command("--nanodevice", "--devicedetails");

    // nanoff cannot tell the platform from every target's name, and above minimal verbosity it moves the cursor, which fails in a pipe.
    public Invocation InstallRuntime => Command(
    [
        "--update", "--platform", "esp32", "--target", board.Target, "--fwversion", runtime ?? PinnedRuntime, "--verbosity", "minimal",
        .. board.Baud is { } baud ? ["--baud", baud.ToString(CultureInfo.InvariantCulture)] : Array.Empty<string>(),
    ]);

    public Invocation CopyFiles(string list) => Command("--filedeployment", list);

    // With --target, nanoff would write to a fixed address that lies inside the runtime of a classic ESP32. The runtime knows the right one.
    public Invocation Deploy(string image) => Command("--nanodevice", "--deploy", "--image", image);

    /// <param name="image">The firmware.</param>
    /// <param name="files">What the node's storage must hold.</param>
    /// <param name="folder">Private, since the files hold the key.</param>
    /// <param name="run">Runs nanoff.</param>
    /// <param name="terminal">For progress.</param>
    /// <param name="cancellation">Ends the step that is running.</param>
    public async Task InstallAsync(FirmwareImage image, IReadOnlyDictionary<string, byte[]> files, string folder, Runner run, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Error.WriteLine($"Asking {port} for its runtime");
        if (runtime is not null || image.Mismatches(ChecksumsIn(await run(ReadRuntime, cancellation))).Count > 0)
        {
            terminal.Error.WriteLine($"Installing runtime {board.Target} {runtime ?? PinnedRuntime}; this takes a minute or two");
            await StepAsync(InstallRuntime, 1, _ => true, "install the runtime: close other programs on the port, hold BOOT while it connects, and check that the download is not blocked; if that version is gone, choose one with --runtime");
            CheckFit(image, await StepAsync(ReadRuntime, Attempts, outcome => ChecksumsIn(outcome).Count > 0, "reach the new runtime: reset the board, see whether its port has changed, and flash again"));
        }

        // nanoff exits with 0 even when a file was not written.
        terminal.Error.WriteLine("Copying the configuration and models");
        await StepAsync(CopyFiles(WriteList(files, folder)), Attempts, outcome => files.Keys.All(name => outcome.Output.Contains($"{Drive}{name}...OK", StringComparison.Ordinal)), "copy every file: reset the board and flash again");

        // This comes last because it restarts the board.
        terminal.Error.WriteLine("Deploying the firmware");
        string imagePath = Path.Join(folder, "sailnode.bin");
        await File.WriteAllBytesAsync(imagePath, image.Bytes, cancellation);
        await StepAsync(Deploy(imagePath), Attempts, outcome => outcome.Output.Contains("Rebooting", StringComparison.Ordinal), "deploy the firmware: reset the board and flash again");

        async Task<Outcome> StepAsync(Invocation step, int attempts, Func<Outcome, bool> isDone, string failure)
        {
            Outcome outcome = await run(step, cancellation);
            for (; outcome.Exit != 0 || !isDone(outcome); outcome = await run(step, cancellation))
            {
                if (--attempts == 0)
                {
                    terminal.Error.WriteLine($"{step}\n{outcome.Output}");
                    throw new InputException($"nanoff could not {failure}");
                }

                await Task.Delay(Restart, cancellation);
            }

            return outcome;
        }
    }

    private static Dictionary<string, uint> ChecksumsIn(Outcome details) => NativeAssembly().Matches(details.Output)
        .DistinctBy(match => match.Groups[1].Value)
        .ToDictionary(match => match.Groups[1].Value, match => uint.Parse(match.Groups[2].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    private static string WriteList(IReadOnlyDictionary<string, byte[]> files, string folder)
    {
        string storage = Directory.CreateDirectory(Path.Join(folder, "storage")).FullName, list = Path.Join(folder, "files.json");
        foreach ((string name, byte[] content) in files)
        {
            AtomicFile.Write(Path.Join(storage, name), stream => stream.Write(content), ownerOnly: true);
        }

        AtomicFile.WriteAllText(list, JsonSerializer.Serialize(new { Files = files.Keys.Select(name => new { DestinationFilePath = Drive + name, SourceFilePath = Path.Join(storage, name) }) }));
        return list;
    }

    [GeneratedRegex(@"(\S+) v[\d.]+, checksum 0x([0-9A-F]{8})")]
    private static partial Regex NativeAssembly();

    private void CheckFit(FirmwareImage image, Outcome details)
    {
        if (image.Mismatches(ChecksumsIn(details)) is { Count: > 0 } mismatches)
        {
            throw new InputException(
                $"runtime {board.Target} {runtime ?? PinnedRuntime} does not match the firmware, so that was not installed: {string.Join("; ", mismatches)}. "
                + "Flash again with --runtime and a 1.17.0 version from 3 June to 9 July 2026; if an assembly is missing, name another \"target\" in a profile of your own");
        }
    }

    private Invocation Command(params string[] arguments) => program.With([.. arguments, "--serialport", port, "--suppressnanoffversioncheck"]);
}
