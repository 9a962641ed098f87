using System.CommandLine;
using System.IO.Ports;
using SailNode.Cli.Flashing;
using SailNode.Dsp;
using SailNode.Emulator;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Boards;
using SailNode.Firmware.Models;
using SailNode.Firmware.Storage;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class FlashCommand : ICommand
{
    private const string Project = "SailNode.Esp32";

    private readonly Option<string> _board = new("--board") { HelpName = "board", Required = true };
    private readonly Option<string> _port = new("--port") { HelpName = "port", Description = "The board's USB port, such as /dev/ttyUSB0, /dev/cu.usbserial-0001 or COM3." };
    private readonly Option<string> _config = new("--config") { HelpName = "NODE.json", Description = "From `sailnode pair`. Default: a finger node that prints to its UART." };
    private readonly Option<string[]> _models = new("--model") { HelpName = "file", Description = "A model file, or a built-in model by its task; may be repeated. Default: the built-in models for the node's role." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check the inputs and print the steps, without taking them." };
    private readonly Option<string> _image = new("--save-image") { HelpName = "file", Description = "Only build the firmware image, and write it here." };
    private readonly Option<string> _runtime = new("--runtime") { HelpName = "version", Description = $"Install this nanoFramework runtime. Default: {Nanoff.PinnedRuntime}, unless the board has one that matches." };
    private readonly Option<string> _nanoff = new("--nanoff") { HelpName = "path", Description = "The nanoff program. Default: the pinned .NET tool." };

    public string Example => "sailnode flash --board m5stickc-plus --port /dev/ttyUSB0 --config ring.json";

    public Command Create(Terminal terminal)
    {
        _board.Description = $"A profile file of your own, or one of: {string.Join(", ", BoardProfile.BuiltInNames)}.";
        var command = new Command("flash", "Install the runtime, firmware, configuration and models on a board.") { _board, _port, _config, _models, _dryRun, _image, _runtime, _nanoff };
        var mounting = new MountingOptions(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, mounting.Read(parsed), terminal, cancellation));
        return command;
    }

    private static Task<string[]> BuildAsync(NanoProject project, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Error.WriteLine("Building the firmware");
        return project.BuildAsync(NanoProject.Shipped, new() { ["DeviceFolder"] = Path.Join(AppContext.BaseDirectory, "device") }, cancellation);
    }

    /// <summary>The port by a name that holds in any folder.</summary>
    private static string Existing(string port)
    {
        string[] ports = SerialPort.GetPortNames();
        string? found = OperatingSystem.IsWindows() ? ports.FirstOrDefault(name => name.Equals(port, StringComparison.OrdinalIgnoreCase)) : File.Exists(port) ? Path.GetFullPath(port) : null;
        return found ?? throw new InputException(port, $"no such port; {(ports.Length > 0 ? $"this computer has {string.Join(", ", ports)}" : "connect the board with a cable that carries data")}");
    }

    private static void PrintSteps(Nanoff nanoff, IReadOnlyDictionary<string, byte[]> files, bool mayKeepRuntime, TextWriter output)
    {
        output.WriteLine($"1. Build the image from the copy of boards/ in this tool\n     dotnet build {Project}");
        output.WriteLine($"2. Install the runtime{(mayKeepRuntime ? ", unless the board has one that matches" : "")}\n     {nanoff.InstallRuntime}");
        output.WriteLine($"3. Check its native checksums against the image's\n     {nanoff.ReadRuntime}");
        output.WriteLine($"4. Copy {string.Join(", ", files.Select(file => $"{file.Key} ({file.Value.Length} B)"))}\n     {nanoff.CopyFiles("files.json")}");
        output.WriteLine($"5. Deploy the image and restart\n     {nanoff.Deploy("sailnode.bin")}");
    }

    private async Task RunAsync(ParseResult parsed, Mounting worn, Terminal terminal, CancellationToken cancellation)
    {
        BoardProfile board = BoardProfile.Load(parsed.GetRequiredValue(_board));
        NodeFile node = NodeOn(board, worn, parsed);
        IReadOnlyList<ModelFile> models = parsed.GetValue(_models) is { Length: > 0 } paths ? [.. paths.Select(ModelFile.Load)] : BuiltInModels.For(node.Role);
        if (node.Role == NodeRole.Waist && !models.Any(model => model.Kind == ModelKind.Fall))
        {
            terminal.Warn("this waist node will not detect falls; add --model fall to keep the built-in detector");
        }

        Dictionary<string, byte[]> files = new(NodeImage.Files(node, models)) { [Wiring.FileName] = WiringPlan.Of(board).ToFile() };
        string? runtime = parsed.GetValue(_runtime);
        if (runtime is not null && !Version.TryParse(runtime, out _))
        {
            throw new InputException($"--runtime takes a version such as {Nanoff.PinnedRuntime}");
        }

        if (parsed.GetValue(_image) is { } imagePath)
        {
            await SaveImageAsync(imagePath, parsed, terminal, cancellation);
            return;
        }

        string port = parsed.GetValue(_port) ?? throw new InputException("give --port, the board's USB port");
        string summary = $"{board.Description} on {port} as {node.Role.ToString().ToLowerInvariant()} node \"{node.Name}\", sensor axes {node.Mounting}{(node.Left ? " mirrored" : "")}, "
            + $"with {(models.Count > 0 ? string.Join(", ", models.Select(model => model.Source)) : "no model")}";
        if (parsed.GetValue(_dryRun))
        {
            terminal.Out.WriteLine($"Would flash {summary}:");
            PrintSteps(new Nanoff(new Invocation(parsed.GetValue(_nanoff) ?? "nanoff"), board, port, runtime), files, runtime is null, terminal.Out);
        }
        else
        {
            var nanoff = new Nanoff(await new PinnedTool("nanoff").FindAsync(parsed.GetValue(_nanoff), Invocation.RunAsync, terminal, cancellation), board, Existing(port), runtime);
            using var project = new NanoProject(Project, Invocation.RunAsync, terminal);
            await nanoff.InstallAsync(new FirmwareImage(await BuildAsync(project, terminal, cancellation)), files, project.Folder, Invocation.RunAsync, terminal, cancellation);
            terminal.Out.WriteLine($"Flashed {summary}.");
        }

        string echo = node.Uart == UartMode.Text ? "; its text also goes to the USB port" : "";
        terminal.Out.WriteLine($"The node's UART sends on GPIO {board.Uart.Tx} and receives on GPIO {board.Uart.Rx}, at 115200 baud{echo}.");
        foreach (string note in board.Notes)
        {
            terminal.Out.WriteLine(note);
        }
    }

    private async Task SaveImageAsync(string path, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(_dryRun) || parsed.GetValue(_port) is not null)
        {
            throw new InputException("--save-image installs nothing, so it goes with neither --port nor --dry-run");
        }

        using var project = new NanoProject(Project, Invocation.RunAsync, terminal);
        string[] assemblies = await BuildAsync(project, terminal, cancellation);
        byte[] image = new FirmwareImage(assemblies).Bytes;
        AtomicFile.WriteAllBytes(path, image);
        foreach ((string name, long bytes) in assemblies.Select(pe => (Path.GetFileName(pe), new FileInfo(pe).Length)).Append((path, image.Length)))
        {
            terminal.Out.WriteLine($"{bytes,8} {name}");
        }
    }

    /// <summary>The node stores one mounting: the chip on the board and the board on the wearer, combined.</summary>
    private NodeFile NodeOn(BoardProfile board, Mounting worn, ParseResult parsed)
    {
        NodeFile node = parsed.GetValue(_config) is { } path ? NodeFile.Load(path) : NodeFile.Unpaired;
        bool isTurned = parsed.GetResult("--up") is not null || parsed.GetResult("--mounting") is not null;
        return node with { Mounting = board.MountingWhenWorn(isTurned ? MountingNames.NameOf(worn.Order) : node.Mounting), Left = node.Left || worn.IsMirrored };
    }
}
