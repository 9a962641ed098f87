using System.CommandLine;
using System.Reflection;
using SailNode.Emulator.Cost;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Hub;

namespace SailNode.Cli.Hubs.Bench;

internal sealed class BenchLinkCommand : ICommand
{
    private const int SummaryBytes = Firmware.Activity.ActivityWindow.SummaryBytes;

    public string? Parent => "bench";

    public string Example => "sailnode bench link";

    public Command Create(Terminal terminal)
    {
        var command = new Command("link", "Count the IL instructions and the heap that the link and the main loop add to `cost`.");
        command.SetAction(_ =>
        {
            MethodInfo counted = new CountingContext().Twin(typeof(BenchLinkCommand)).GetMethod(nameof(Measure), BindingFlags.NonPublic | BindingFlags.Static)!;
            Listing.Print(terminal, "", ["Node", "Link", "Heap bytes", "Idle IL/s", "IL per command", "IL per summary", "Streaming IL/s"], counted.CreateDelegate<Func<string[][]>>()());
        });
        return command;
    }

    private static string[][] Measure()
    {
        DirectoryInfo home = Directory.CreateTempSubdirectory("sailnode-");
        try
        {
            var time = new ManualTime();
            using var hub = new NodeHub(new HubOptions(home.FullName) { Time = time });
            return [RowFor(hub, time, NodeRole.Finger, false), RowFor(hub, time, NodeRole.Finger, true), RowFor(hub, time, NodeRole.Waist, false)];
        }
        finally
        {
            home.Delete(recursive: true);
        }
    }

    private static string[] RowFor(NodeHub hub, ManualTime time, NodeRole role, bool isOnUart)
    {
        var file = NodeFile.Create("node", role);
        hub.Store.Pair(file, replace: true);
        using var meter = new LinkCostMeter(file, isOnUart, time, hub.Receive, hub.Step);
        var label = new Label(1, "come-here");
        double idle = meter.Measure(null);
        double command = meter.Measure(node => ((IRecognitionSink)node).Raise(EventType.Command, label, 100, 97, 0)) - idle;
        double summary = meter.Measure(node => ((IRecognitionSink)node).Summarise(ModelKind.Gesture, new byte[SummaryBytes], SummaryBytes)) - idle;
        int heap = meter.HeapBytes;
        using IDisposable stream = hub.Stream(file.Name);
        return [role.ToString().ToLowerInvariant(), isOnUart ? "UART" : "Wi-Fi", $"{heap:N0}", $"{idle:N0}", $"{command:N0}", $"{summary:N0}", $"{meter.Measure(null):N0}"];
    }
}
