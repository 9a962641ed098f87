using System.CommandLine;
using SailNode.Dsp;
using SailNode.Emulator;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Storage;
using SailNode.Hub;
using SailNode.Recordings;
using Spectre.Console;

namespace SailNode.Cli.Hubs;

internal sealed class PairCommand : ICommand
{
    private readonly Argument<string> _name = new("name") { Description = "What the node is called in events." };
    private readonly Option<string> _role = new("--role") { HelpName = "finger|wrist|waist|foot", Description = "Where it is worn.", Required = true };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "node.json", Description = "The configuration to write, for flash or emulate.", Required = true };
    private readonly Option<string> _wifi = new("--wifi") { HelpName = "ssid", Description = "The network to join. Its password is asked for, or read from piped input." };
    private readonly Option<string> _hub = new("--hub") { HelpName = "addr:port", Description = "Where the node finds the hub on that network." };
    private readonly Option<string> _wearer = new("--wearer") { HelpName = "name", Description = "Who wears it. The nodes of one wearer are fused." };
    private readonly Option<string> _uart = new("--uart") { HelpName = "frames|text", Description = "frames for a hub, or text for a plain line per event. Default: frames." };
    private readonly Option<bool> _replace = new("--replace") { Description = "Replace a node of this name, whose old key stops working, and an existing file." };

    public string Example => "sailnode pair ring --role finger --home myhub -o ring.json --wifi Home --hub 192.168.1.20:7245";

    public Command Create(Terminal terminal)
    {
        var command = new Command("pair", "Give a node its identity, key and network, and make it known to a hub.") { _name, _role, _output, _wifi, _hub, _wearer, _uart, _replace };
        var home = new HomeOption(command);
        var mounting = new MountingOptions(command);
        command.SetAction(parsed =>
        {
            string output = home.Spare(parsed, parsed.GetRequiredValue(_output));
            NodeFile node = Describe(parsed, mounting.Read(parsed));
            node.Check();
            if (File.Exists(output) && !parsed.GetValue(_replace))
            {
                throw new InputException(output, "exists, and may hold another node's key; --replace overwrites it");
            }

            if (node.Wifi is { } wifi)
            {
                node = node with { Wifi = wifi with { Password = AskForPassword(wifi.Ssid, terminal) } };
            }

            using HubStore store = home.Open(parsed, create: true);
            store.Pair(node, parsed.GetValue(_wearer), parsed.GetValue(_replace), () => node.Save(output));
            terminal.Out.WriteLine($"Paired {node.Name}. {output} holds its key: keep it private, and give it to flash or emulate as --config.");
        });
        return command;
    }

    private static string AskForPassword(string ssid, Terminal terminal)
    {
        string question = $"Password for {ssid} (empty for an open network):";
        if (ReferenceEquals(terminal.In, Console.In) && !Console.IsInputRedirected)
        {
            IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
            return screen.Prompt(new TextPrompt<string>(Markup.Escape(question)).Secret().AllowEmpty());
        }

        return terminal.In.ReadLine() ?? throw new InputException($"no password for {ssid} came on standard input; give an empty line for an open network");
    }

    private NodeFile Describe(ParseResult parsed, Mounting mounting) => NodeFile.Create(parsed.GetRequiredValue(_name), Choice.Of<NodeRole>(_role.Name, parsed.GetRequiredValue(_role))) with
    {
        Mounting = MountingNames.NameOf(mounting.Order),
        Left = mounting.IsMirrored,
        Uart = Choice.Of<UartMode>(_uart.Name, parsed.GetValue(_uart) ?? "frames"),
        Wifi = (parsed.GetValue(_wifi), parsed.GetValue(_hub)) switch
        {
            (null, null) => null,
            ({ } ssid, { } hub) => new NodeFile.WifiSettings(ssid, "", hub),
            _ => throw new InputException("--wifi and --hub go together"),
        },
    };
}
